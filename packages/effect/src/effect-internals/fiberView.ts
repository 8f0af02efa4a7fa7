import * as Context from "effect/Context"
import * as References from "effect/References"
import type { AnyFiber } from "../port/effect.ts"

/**
 * Sinks read log annotations and log spans from the fiber. This copy of it has other ones, since `getRef` reads
 * `context`. An object that inherited from the fiber would give it a new shape in V8, and slow down every fiber.
 */
export const withReferences = (fiber: AnyFiber, references: Context.Context<never>): AnyFiber =>
  Object.assign(Object.create(Object.getPrototypeOf(fiber) as object) as AnyFiber, fiber, {
    context: Context.merge(fiber.context, references)
  })

export const withLogAnnotations = (
  fiber: AnyFiber,
  annotations: Readonly<Record<string, unknown>>
): AnyFiber => withReferences(fiber, Context.make(References.CurrentLogAnnotations, annotations))
