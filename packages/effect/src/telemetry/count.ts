import { boundedSeries } from "#core/edges/telemetry"
import * as Metric from "effect/Metric"
import type { AnyFiber } from "../internal/ambient.ts"

const counterOf = /* @__PURE__ */ boundedSeries((code, boundary) =>
  Metric.counter("faultline.failures", {
    description: "Failures that reached a boundary",
    attributes: { code, boundary },
    incremental: true
  })
)

export const count = (code: string, boundary: string, fiber: AnyFiber): void =>
  counterOf(code, boundary).updateUnsafe(1, fiber.context)
