import * as Context from "effect/Context"
import * as References from "effect/References"
import type { AnyFiber } from "../port/effect.ts"

/** Loggers read the annotations from the fiber. This view of it has other ones, since `getRef` reads `context`. */
export const withLogAnnotations = (
  fiber: AnyFiber,
  annotations: Readonly<Record<string, unknown>>
): AnyFiber =>
  Object.create(fiber, {
    context: { value: Context.add(fiber.context, References.CurrentLogAnnotations, annotations) }
  }) as AnyFiber
