/** A context keeps what `Context.add` gave it in a short list, over a map that it shares with the context before. */
import * as Context from "effect/Context"

type AnyContext = Context.Context<never>

interface Overlay {
  readonly key: string
  readonly parent: Overlay | undefined
}

interface Layered {
  readonly base?: object
  readonly overlay?: Overlay | undefined
  /** The length of the list. */
  readonly depth?: number
}

/** Whether two contexts are known to have the same services under some keys. */
export type Agree = (a: AnyContext, b: AnyContext) => boolean

/** Whether the lists of two contexts meet without passing one of the keys. */
const meet = (a: Layered, b: Layered, keys: ReadonlySet<string>): boolean => {
  let first = a.overlay
  let second = b.overlay
  for (let lead = Number(a.depth) - Number(b.depth); first !== second; lead += lead < 0 ? 1 : -1) {
    const added = lead < 0 ? second : first
    if (added === undefined || keys.has(added.key)) return false
    if (lead < 0) second = added.parent
    else first = added.parent
  }
  return true
}

/**
 * Compares contexts by what was added to them, which costs less than looking one key up. If this version of Effect
 * keeps its contexts in another way, no two of them are known to agree.
 */
export const agreeingOn = (keys: ReadonlySet<string>): Agree => {
  const agree = (a: Layered, b: Layered): boolean =>
    a.base !== undefined && a.base === b.base && meet(a, b, keys)
  const add = (context: AnyContext, key: string): AnyContext =>
    Context.add(context, Context.Service<number>(key), 0)
  const before = add(Context.empty(), "faultline/Before")
  const seesChanges = [...keys].every(
    (key) => !agree(before as Layered, add(add(before, key), "faultline/After") as Layered)
  )
  return seesChanges ? (agree as Agree) : () => false
}
