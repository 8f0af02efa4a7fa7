import * as Context from "effect/Context"
import * as References from "effect/References"
import type { AnyFiber } from "../port/effect.ts"

/**
 * Sinks read log annotations and log spans from the fiber. This view of it has other ones, since `getRef` reads
 * `context`. It lists no members, so a sink that prints it cannot reach the fiber's own. An object that inherited
 * from the fiber would give that a new shape in V8, and slow down every fiber.
 */
export const withReferences = (fiber: AnyFiber, references: Context.Context<never>): AnyFiber => {
  const context = Context.merge(fiber.context, references)
  return new Proxy(Object.create(Object.getPrototypeOf(fiber) as object) as AnyFiber, {
    get: (_, key, view): unknown => (key === "context" ? context : Reflect.get(fiber, key, view))
  })
}

export const withLogAnnotations = (
  fiber: AnyFiber,
  annotations: Readonly<Record<string, unknown>>
): AnyFiber => withReferences(fiber, Context.make(References.CurrentLogAnnotations, annotations))
