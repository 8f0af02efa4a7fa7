import * as Context from "effect/Context"
import * as References from "effect/References"
import type { AnyFiber } from "../port/effect.ts"

/** Sinks read log annotations and log spans from the fiber. This view of it has other ones, since `getRef` reads `context`. */
export const withReferences = (fiber: AnyFiber, references: Context.Context<never>): AnyFiber =>
  Object.create(fiber, { context: { value: Context.merge(fiber.context, references) } }) as AnyFiber

export const withLogAnnotations = (
  fiber: AnyFiber,
  annotations: Readonly<Record<string, unknown>>
): AnyFiber => withReferences(fiber, Context.make(References.CurrentLogAnnotations, annotations))
