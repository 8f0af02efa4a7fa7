import { type Adapter, type Kind, occurrenceOf } from "../model/index.ts"
import { isObject } from "../values/index.ts"
import { causeOf, describeForeign, membersOf } from "./foreign.ts"

const maxDepth = 16

/**
 * The kind of the outermost error in the chain that an adapter has one for, or `internal`. A reason
 * ends the search: whoever wrapped it in a foreign error did not mean it as the answer.
 */
export const kindOfForeign = (error: unknown, adapters: ReadonlyArray<Adapter>): Kind => {
  let value = error
  for (let depth = 0; depth < maxDepth && isObject(value) && occurrenceOf(value) === undefined; depth++) {
    const { kind } = describeForeign(value, adapters)
    if (kind !== undefined) return kind
    value = causeOf(value) ?? membersOf(value, 1)?.values[0]
  }
  return "internal"
}

/** Gives a function from a foreign error to a new ready reason of its kind. `ready` has a class for every kind. */
export const classifying = <Reason>(
  ready: Readonly<Record<string, { new (): Reason; readonly kind: Kind }>>,
  settings: () => { readonly adapters: ReadonlyArray<Adapter> }
): ((error: unknown) => Reason) => {
  const byKind = new Map(Object.values(ready).map((type) => [type.kind, type]))
  return (error) => new (byKind.get(kindOfForeign(error, settings().adapters)) as new () => Reason)()
}
