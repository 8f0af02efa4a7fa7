/**
 * A second copy of Effect has a fiber class of its own, which the hooks have not reached. Every copy keeps
 * the running fiber in the same global property, and that is the one place where such a fiber shows itself.
 */
import { isObject, peek } from "#core/values"
import { type AnyFiber, getRef, withFiber } from "#port/effect"
import * as Effect from "effect/Effect"
import { CurrentSettings } from "../runtime/settings.ts"
import { unsupported } from "./probes.ts"

/** The mark on a fiber prototype that has the hooks. */
export const Hooked: unique symbol = Symbol.for("faultline/fiberHook")

const Watching: unique symbol = Symbol.for("faultline/watchingFibers")

/** Where the property can be: on the global object, or on a prototype that only that object has. */
const holders = (): ReadonlyArray<object> => {
  const prototype = Object.getPrototypeOf(globalThis) as object | null
  return prototype === null || prototype === Object.prototype ? [globalThis] : [globalThis, prototype]
}

/** Effect's key is private, so it is found by its value. Node loads a module when one of its own globals is read. */
const isKeyOf = (fiber: AnyFiber, holder: object, key: PropertyKey): boolean => {
  if (!/effect/i.test(String(key))) return false
  const property = Object.getOwnPropertyDescriptor(holder, key)
  const isOurs = peek(peek(property, "get"), Watching) === true
  return (isOurs ? Reflect.get(globalThis, key) : property?.value) === fiber
}

/**
 * Puts the accessor on the global object's prototype, where V8 calls it much faster. On Effect 3, that saves a tenth
 * of a quick request. The result is false if assignments would bypass it there.
 */
const inherit = (key: PropertyKey, accessor: PropertyDescriptor, running: AnyFiber): boolean => {
  const [, prototype] = holders()
  if (prototype === undefined || !Reflect.defineProperty(prototype, key, accessor)) return false
  Reflect.deleteProperty(globalThis, key)
  Reflect.set(globalThis, key, running)
  if (!Object.hasOwn(globalThis, key)) return true
  Reflect.deleteProperty(prototype, key)
  return false
}

/** Calls `meet` whenever a fiber without the mark starts or goes on. It is false if `running` is in no global property. */
const watchFibers = (running: AnyFiber, meet: (fiber: AnyFiber) => void): boolean => {
  for (const holder of holders()) {
    const key = Reflect.ownKeys(holder).find((each) => isKeyOf(running, holder, each))
    if (key === undefined) continue
    // Another copy of Faultline may be watching already.
    if (Object.getOwnPropertyDescriptor(holder, key)?.set !== undefined) return true
    let current: unknown = running
    const accessor = {
      configurable: true,
      get: Object.assign((): unknown => current, { [Watching]: true }),
      set: (fiber: unknown): void => {
        if (isObject(fiber) && !(Hooked in fiber)) meet(fiber as AnyFiber)
        current = fiber
      }
    }
    if (!inherit(key, accessor, running)) Object.defineProperty(globalThis, key, accessor)
    return true
  }
  return false
}

/**
 * Hooks this copy of Effect, and from now on every other copy that runs a fiber. Such a fiber may be governed
 * already. Then `secure` puts its guards in place, and if it cannot, the fiber throws.
 */
export const hookEveryCopy = (
  hook: (fiber: AnyFiber) => void,
  secure: (fiber: AnyFiber) => boolean
): boolean => {
  const meet = (fiber: AnyFiber): void => {
    hook(fiber)
    if (getRef(fiber, CurrentSettings) !== undefined && !secure(fiber))
      throw unsupported("guard the loggers of a second copy")
  }
  return Effect.runSync(
    withFiber((running) => {
      hook(running)
      return Effect.succeed(Hooked in running && watchFibers(running, meet))
    })
  )
}
