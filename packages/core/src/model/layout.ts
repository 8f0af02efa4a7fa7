import type { Definition } from "./Definition.ts"
import { type Member, strictestLabel } from "./Shape.ts"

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
