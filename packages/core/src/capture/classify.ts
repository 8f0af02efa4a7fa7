import type { Kind } from "../identity/Kind.ts"
import { occurrenceOf } from "../reason/Occurrence.ts"
import type { Adapter } from "./Adapter.ts"
import { isObject } from "./brands.ts"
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

/** A new ready reason of the error's kind. `ready` has a class for every kind. */
export const classifyForeign = <Reason>(
  error: unknown,
  adapters: ReadonlyArray<Adapter>,
  ready: Readonly<Record<string, { new (): Reason; readonly kind: Kind }>>
): Reason => {
  const kind = kindOfForeign(error, adapters)
  return new (Object.values(ready).find((type) => type.kind === kind) as new () => Reason)()
}
