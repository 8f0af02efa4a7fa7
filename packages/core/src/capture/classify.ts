import { type Adapter, type Kind, kinds, occurrenceOf } from "../model/index.ts"
import { isObject, orUndefined } from "../values/index.ts"
import { isCommit } from "./adapters/statement.ts"
import { kindOfWording } from "./adapters/wording.ts"
import { causeOf, dataUnderCause, membersOf } from "./causes.ts"
import { describeForeign, type Foreign } from "./foreign.ts"

const maxDepth = 16

export interface Classification {
  readonly kind: Kind
  /** In milliseconds. Only a retryable kind has it. */
  readonly retryAfter?: number | undefined
}

/** The errors from the outermost inwards. A reason ends them: whoever wrapped it in a foreign error did not mean it as the answer. */
const chainOf = (error: unknown): ReadonlyArray<object> => {
  const chain: Array<object> = []
  let value = error
  while (
    chain.length < maxDepth &&
    isObject(value) &&
    occurrenceOf(value) === undefined &&
    !chain.includes(value)
  ) {
    chain.push(value)
    value = causeOf(value) ?? membersOf(value, 1)?.values[0] ?? dataUnderCause(value)
  }
  return chain
}

/** A database that answers a COMMIT with one of these has not committed: a serialization failure, a deadlock or a busy file. */
const isRefusal = ({ properties = {} }: Foreign): boolean =>
  [properties.code, properties.sqlState].some(
    (code) => typeof code === "string" && /^(?:40001|40P01|(?:ERR_)?SQLITE_\w+)$/.test(code)
  )

/**
 * The outermost error that an adapter has a kind for decides, and failing that the outermost whose
 * words tell. A retryable kind gives way to a cause that rules another try out. `duringCommit` says
 * that the error is known to be a COMMIT's, even if it carries no statement.
 */
export const classifyForeign = (
  error: unknown,
  adapters: ReadonlyArray<Adapter>,
  duringCommit = false
): Classification => {
  const chain = chainOf(error)
  const links = chain.map((value) => describeForeign(value, adapters))
  const kind =
    links.find((link) => link.kind !== undefined)?.kind ??
    links.map(({ message, name }) => kindOfWording(name, message)).find(Boolean) ??
    "internal"
  if (!kinds[kind].retryable) return { kind }
  const final = links.find((link) => link.isFinal === true)?.kind
  if (final !== undefined) return { kind: final }
  const isCommitting = duringCommit || chain.some((value) => orUndefined(() => isCommit(value)))
  // The commit may have happened, so another try could do the work twice.
  if (isCommitting && !links.some(isRefusal)) return { kind: "internal" }
  return { kind, retryAfter: links.find((link) => link.retryAfter !== undefined)?.retryAfter }
}

/** Gives a function from a foreign error to a new ready reason of its kind. `ready` has a class for every kind. */
export const classifying = <Reason>(
  ready: Readonly<Record<string, { new (): Reason; readonly kind: Kind }>>,
  settings: () => { readonly adapters: ReadonlyArray<Adapter> }
): ((error: unknown) => Reason) => {
  const byKind = new Map(Object.values(ready).map((type) => [type.kind, type]))
  return (error) => new (byKind.get(classifyForeign(error, settings().adapters).kind) as new () => Reason)()
}
