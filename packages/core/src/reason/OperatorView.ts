/**
 * What a reason shows of itself through `message`, `cause` and inspection. The operator's view needs the
 * report, the scrubber and every adapter, which are most of a bundle. So a reason does not import them:
 * the code that uses them anyway binds them here. Until then, only what callers may see is shown.
 */
import { type Instance, type Occurrence, OccurrenceKey, occurrenceOf } from "../context/index.ts"
import { callerView, exposeData, placeholder } from "../expose/index.ts"
import type { Data } from "../labels/index.ts"
import type { ExposedLink, Settings } from "../model/index.ts"
import { type Json, put, stackLines, textAt } from "../values/index.ts"

export interface ShownChain {
  /** From the reason to its root cause. */
  readonly links: ReadonlyArray<ExposedLink>
  /** The error behind each link. */
  readonly originals: ReadonlyMap<ExposedLink, unknown>
}

export interface OperatorView {
  readonly chainOf: (reason: Instance, settings: Settings) => ShownChain
  /** What `message` gives for a reason that can have a text of its own. */
  readonly shownMessage: (reason: Instance, settings: Settings) => string
  /** The reason's own text before it is scrubbed, for a report. */
  readonly ownText: (reason: Instance, settings: Settings) => string | undefined
  /** Whether the input that a constructor has refused must be kept out of its error. */
  readonly mayHoldSecrets: (input: Data, settings: Settings) => boolean
}

const publicMessage = ({ definition, detail, publicFields: { message } }: Occurrence): string =>
  typeof message === "string" ? message : (detail ?? definition.title)

const reasonLink = (occurrence: Occurrence, settings: Settings): ExposedLink => {
  const { definition, fields, stack } = occurrence
  const shape = definition.shape()
  const values: Record<string, Json> = {
    ...exposeData({ shape, value: fields }, callerView("public", settings))?.values
  }
  for (const { name, shape: field } of shape.members) {
    if (fields[name] === undefined || Object.hasOwn(values, name)) continue
    put(values, name, placeholder(field.label === "public" ? "internal" : (field.label ?? "internal")))
  }
  const { code, tag } = definition
  return { name: tag, code, message: publicMessage(occurrence), fields: { values }, stack: stackLines(stack) }
}

/** A name is shown only if it looks like a class's, since nothing can scrub it. */
const foreignLink = (value: unknown): ExposedLink => ({
  name: /^[A-Z][A-Za-z]{0,63}$/.exec(textAt(value, "_tag") ?? textAt(value, "name") ?? "")?.[0] ?? "Error",
  message: "<withheld: to see it, use Report.from anywhere in this bundle>"
})

const withheld: OperatorView = {
  chainOf: (reason, settings) => {
    const originals = new Map<ExposedLink, unknown>()
    let next: { readonly value: unknown } | undefined = { value: reason }
    // An assigned `cause` can close a cycle.
    const seen = new Set<unknown>()
    while (next !== undefined && !seen.has(next.value) && seen.size < settings.limits.links) {
      seen.add(next.value)
      const occurrence = occurrenceOf(next.value)
      originals.set(occurrence ? reasonLink(occurrence, settings) : foreignLink(next.value), next.value)
      next = occurrence?.source
    }
    return { links: [...originals.keys()], originals }
  },
  shownMessage: (reason) => publicMessage(reason[OccurrenceKey]),
  ownText: () => undefined,
  mayHoldSecrets: () => true
}

let current = withheld

export const operatorView = (): OperatorView => current

export const setOperatorView = (view: OperatorView): void => {
  current = view
}
