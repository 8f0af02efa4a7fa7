/**
 * The checks that `Governance.layer` runs against the installed Effect before it lets a service start.
 * docs/reference/versions.md lists the reliances.
 */
import { hookEveryCopy } from "#shared/effect-internals/otherCopies"
import { areScrubbed, logProbePassword, type Probe } from "#shared/effect-internals/probes"
import { Internal } from "#shared/Reasons"
import { CurrentSettings, defaults } from "#shared/runtime/settings"
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as HashSet from "effect/HashSet"
import * as Logger from "effect/Logger"
import * as Tracer from "effect/Tracer"
import { classStruct, reasonClassIn } from "../port/ast.ts"
import { hookFibers, secureFiber } from "./fiberHook.ts"
import { originalOf, spanOf } from "./spans.ts"

const guardsSinks = (): boolean => {
  const records: Array<string> = []
  const keep = (...parts: ReadonlyArray<unknown>): void => void records.push(JSON.stringify(parts))
  const logger = Logger.make(({ annotations, message, spans }) => keep(message, [...annotations], [...spans]))
  const native = Context.get(DefaultServices.liveServices, Tracer.Tracer)
  const tracer = Tracer.make({
    context: (run) => run(),
    span: (...given) => {
      const span = native.span(...given)
      span.end = () => keep(span.name, [...span.attributes])
      return span
    }
  })
  logProbePassword.pipe(
    Effect.provideService(CurrentSettings, defaults),
    Effect.withTracer(tracer),
    Effect.locally(FiberRef.currentLoggers, HashSet.make(logger)),
    Effect.runSync
  )
  return areScrubbed(records, 2)
}

const opensSpanProxy = (): boolean => {
  const error = {}
  const caught = Effect.runSync(
    Effect.flip(Effect.withSpan(Effect.fail(error), "", { captureStackTrace: false }))
  )
  return caught === error || (originalOf(caught) === error && spanOf(caught) !== undefined)
}

export const probes: ReadonlyArray<Probe> = [
  ["reach the fibers", () => hookEveryCopy(hookFibers, secureFiber)],
  ["guard the loggers and the tracer", guardsSinks],
  ["find the error behind a span's proxy", opensSpanProxy],
  [
    "find a reason in a schema",
    () => reasonClassIn(Internal.ast) === Internal && classStruct(Internal.ast) !== undefined
  ]
]
