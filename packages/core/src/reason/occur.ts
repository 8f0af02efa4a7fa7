import { isObject } from "../capture/brands.ts"
import { isInert } from "../capture/inert.ts"
import { append, emptyTrail, type StackHolder, suppressed } from "../context/Trail.ts"
import type { Definition, Fields } from "../identity/Definition.ts"
import { isDeclared } from "../label/isDeclared.ts"
import { type Member, strictestLabel } from "../label/Shape.ts"
import { exposeData } from "../policy/exposeData.ts"
import { callerView } from "../policy/View.ts"
import type { Settings } from "../settings/Settings.ts"
import type { Occurrence } from "./Occurrence.ts"

/** A definition's fields, by how much of each the public may see. */
export interface Layout {
  readonly open: ReadonlyArray<string>
  readonly mixed: ReadonlyArray<string>
  readonly hidden: ReadonlyArray<string>
  /** Whether each Public field is a single value that travels as it is. */
  readonly isPlain: boolean
}

const layouts = new WeakMap<Definition, Layout>()

export const layoutOf = (definition: Definition): Layout => {
  const known = layouts.get(definition)
  if (known !== undefined) return known
  const { members, rest } = definition.shape()
  const shown = members.filter(({ shape }) => shape.label === "public")
  const open = shown.filter(({ shape }) => strictestLabel(shape) === "public")
  const namesOf = (some: ReadonlyArray<Member>): Array<string> => some.map(({ name }) => name)
  const layout = {
    open: namesOf(open),
    mixed: namesOf(shown.filter((member) => !open.includes(member))),
    hidden: namesOf(members.filter((member) => !shown.includes(member))),
    isPlain:
      rest === undefined && shown.every(({ shape }) => shape._tag === "Leaf" && shape.encode === undefined)
  }
  layouts.set(definition, layout)
  return layout
}

const isWhollyOpen = (definition: Definition, name: string, value: object): boolean =>
  isInert(value) &&
  definition.shape().members.every((member) => member.name !== name || isDeclared(member.shape, value))

/** The Public fields as code knows them (a `Date` stays a `Date`), with every hidden member taken out. */
const publicFieldsOf = (definition: Definition, fields: Fields, settings: Settings): Fields => {
  const { mixed, open } = layoutOf(definition)
  const result: Record<string, unknown> = {}
  let toPrune = mixed
  for (const name of open) {
    const value = fields[name]
    if (value === undefined) continue
    if (!isObject(value) || isWhollyOpen(definition, name, value)) result[name] = value
    else toPrune = [...toPrune, name]
  }
  if (toPrune.length === 0) return result
  const members = definition.shape().members.filter((member) => toPrune.includes(member.name))
  const view = { ...callerView("public", settings), decoded: true }
  return Object.assign(
    result,
    exposeData({ shape: { _tag: "Struct", members }, value: fields }, view)?.values
  )
}

/** Makes the occurrence of a reason from its checked fields. It never throws. */
export const occur = (
  definition: Definition,
  fields: Fields,
  settings: Settings,
  stack: StackHolder | undefined
): Occurrence => {
  const publicFields = publicFieldsOf(definition, fields, settings)
  let detail: string | undefined
  let trail = emptyTrail
  try {
    const text = definition.message?.(publicFields)
    if (typeof text === "string" && text !== "") detail = text
  } catch (value) {
    trail = append(trail, suppressed(value), settings.limits.frames)
  }
  const time = Date.now()
  return {
    definition,
    fields,
    publicFields,
    detail,
    time,
    stack,
    source: undefined,
    trail,
    incident: undefined
  }
}
