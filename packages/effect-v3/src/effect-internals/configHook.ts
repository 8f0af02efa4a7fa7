import { rememberRedacted } from "#core/capture"
import * as Config from "effect/Config"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"

type Commit = (this: Config.Config<unknown>) => Effect.Effect<unknown, unknown>

/** A config is a tree of these. The node of `Config.redacted` has `redact`, which wraps the value that was read. */
interface Node {
  redact?: (value: unknown) => unknown
}

const remember = (value: unknown): unknown => {
  rememberRedacted(value, (redacted) => Redacted.value(redacted as Redacted.Redacted<unknown>))
  return value
}

const watched = new WeakSet<object>()

/** A config may unwrap its own `Redacted`, so each is also seen where it is made. */
const watchTree = (root: Config.Config<unknown>): void => {
  const nodes: Array<object> = [root]
  for (const node of nodes) {
    if (watched.has(node)) continue
    watched.add(node)
    const { redact } = node as Node
    if (typeof redact === "function") Reflect.set(node, "redact", (value: unknown) => remember(redact(value)))
    nodes.push(...Object.values(node).filter(Config.isConfig))
  }
}

let reads = 0

/** Tells the scrubber the secrets of each `Config` that is run from now on, and changes no result. */
export const hookConfig = (): void => {
  const prototype = Object.getPrototypeOf(Config.succeed(0)) as { commit?: Commit }
  const original = prototype.commit
  if (original === undefined) return
  prototype.commit = function () {
    watchTree(this)
    return Effect.map(original.call(this), (value) => {
      reads++
      return remember(value)
    })
  }
}

/** How many configs the hook has seen, by which the layer checks that it works. */
export const configReads = (): number => reads
