import { boundedSeries } from "#core/edges/telemetry"
import * as FiberRef from "effect/FiberRef"
import * as Metric from "effect/Metric"
import type { AnyFiber } from "../internal/ambient.ts"

const counterOf = /* @__PURE__ */ boundedSeries((code, boundary) =>
  Metric.counter("faultline.failures", {
    description: "Failures that reached a boundary",
    incremental: true
  }).pipe(Metric.tagged("code", code), Metric.tagged("boundary", boundary))
)

export const count = (code: string, boundary: string, fiber: AnyFiber): void =>
  counterOf(code, boundary).unsafeUpdate(1, fiber.getFiberRef(FiberRef.currentMetricLabels))
