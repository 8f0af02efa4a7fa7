import type { Sanitizer } from "#core/edges/telemetry"
import * as Context from "effect/Context"
import * as References from "effect/References"
import { withReferences } from "../effect-internals/fiberView.ts"
import type { AnyFiber } from "../port/effect.ts"

/** The fiber as a sink gets it, with its log annotations and the labels of its log spans sanitized. */
export const sanitizeFiber = (fiber: AnyFiber, sanitizer: Sanitizer): AnyFiber => {
  const given = fiber.getRef(References.CurrentLogAnnotations)
  const spans = fiber.getRef(References.CurrentLogSpans)
  if (spans.length === 0 && Object.keys(given).length === 0) return fiber
  const annotations = sanitizer.values(given)
  const shown = spans.map(([label, start]): [string, number] => [sanitizer.name(label), start])
  if (annotations === given && shown.every(([label], index) => label === spans[index]?.[0])) return fiber
  const references = Context.make(References.CurrentLogAnnotations, annotations)
  return withReferences(fiber, Context.add(references, References.CurrentLogSpans, shown))
}
