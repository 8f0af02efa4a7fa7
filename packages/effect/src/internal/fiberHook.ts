import type * as Context from "effect/Context"
import { type AnyFiber, CurrentSettings } from "./ambient.ts"
import { rememberSpan } from "./spans.ts"

const Hooked: unique symbol = Symbol.for("faultline/fiberHook")

interface FiberPrototype {
  setContext: (this: AnyFiber, context: Context.Context<never>) => void
  [Hooked]?: true
}

/**
 * Lets governance see each context that a fiber takes on.
 *
 * A layer cannot do this by providing services: a tracer or logger layer that comes later replaces
 * them, and one that came earlier in the same merge would be replaced. `setContext` is the one public
 * method that every order passes through. For a fiber without `Governance.layer` the hook does nothing.
 */
export const hookFibers = (fiber: AnyFiber): void => {
  const prototype = Object.getPrototypeOf(fiber) as FiberPrototype
  if (prototype[Hooked] === true) return
  prototype[Hooked] = true
  const { setContext } = prototype
  prototype.setContext = function (context): void {
    setContext.call(this, context)
    if (this.getRef(CurrentSettings) !== undefined) rememberSpan(this)
  }
}
