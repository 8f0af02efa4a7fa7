/**
 * A second copy of Effect has a fiber class of its own, which the hooks have not reached. Every copy keeps
 * the running fiber in the same global property, and that is the one place where such a fiber shows itself.
 */
import { isObject, peek } from "#core/values"
import type { AnyFiber } from "#port/effect"

const Watching: unique symbol = Symbol.for("faultline/watchingFibers")

/** Effect's key is private, so it is found by its value. Node loads a module when one of its own globals is read. */
const isHolder = (fiber: AnyFiber, key: PropertyKey): boolean => {
  if (!/effect/i.test(String(key))) return false
  const property = Object.getOwnPropertyDescriptor(globalThis, key)
  const isOurs = peek(peek(property, "get"), Watching) === true
  return (isOurs ? Reflect.get(globalThis, key) : property?.value) === fiber
}

/** Calls `meet` whenever a fiber without the mark starts or goes on. It is false if `running` is in no global property. */
export const watchFibers = (running: AnyFiber, mark: symbol, meet: (fiber: AnyFiber) => void): boolean => {
  const key = Reflect.ownKeys(globalThis).find((each) => isHolder(running, each))
  if (key === undefined) return false
  // Another copy of Faultline may be watching already.
  if (Object.getOwnPropertyDescriptor(globalThis, key)?.set !== undefined) return true
  let current: unknown = running
  Object.defineProperty(globalThis, key, {
    configurable: true,
    get: Object.assign((): unknown => current, { [Watching]: true }),
    set: (fiber: unknown) => {
      if (isObject(fiber) && !(mark in fiber)) meet(fiber as AnyFiber)
      current = fiber
    }
  })
  return true
}
