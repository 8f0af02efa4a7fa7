/** What the tests in packages/shared need of Effect 4, where the majors differ. They import it as `#major`. */
import {
  Cause,
  Effect,
  Layer,
  Logger,
  Metric,
  References,
  Schedule,
  Schema,
  SchemaGetter,
  Stream
} from "effect"
import { HttpServerResponse } from "effect/http"
import { TestClock } from "effect/testing"
import { inspect } from "node:util"

export { it } from "@effect/vitest"
export { HttpServerResponse }

export const withStatus = (status: number) => ({ httpApiStatus: status })

export const major: 3 | 4 = 4

export const { catch: catchAll, result, tapCause, yieldNow } = Effect

export const fork = <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.forkChild(self)

export const forkDetached = Effect.forkDetach

export const scopedLayer = Layer.effectDiscard

/** Runs every effect, and fails with the array of their errors. */
export const validateAll = Effect.validate

export const interruption = Cause.interrupt()

export const adjustClock = TestClock.adjust

export const collect = Stream.runCollect

export const spaced = (duration: "1 second", times: number) =>
  Schedule.spaced(duration).pipe(Schedule.upTo({ times }))

export const logLevels = { warn: "Warn", none: "None" } as const

/** What `WebBoundary` takes in place of a managed runtime. */
export const currentRunner = Effect.context<never>()

export const schemas = {
  Cause: <S extends Schema.Top>(error: S) => Schema.Cause(error, error),
  Date: Schema.Date,
  Defect: Schema.Defect(),
  BigInt: Schema.BigInt,
  Literals: Schema.Literals,
  Option: Schema.Option,
  ReadonlyMap: Schema.ReadonlyMap,
  Record: Schema.Record,
  Redacted: Schema.Redacted,
  RedactedFromValue: Schema.RedactedFromValue,
  Tuple: Schema.Tuple,
  Uint8Array: Schema.Uint8Array,
  Union: Schema.Union,
  inJsonText: Schema.fromJsonString,
  matching: (pattern: RegExp) => Schema.String.check(Schema.isPattern(pattern)),
  /** A value of any type that travels as a text. */
  asText: (decode: (text: string) => unknown, encode: (value: unknown) => string) =>
    Schema.String.pipe(
      Schema.decodeTo(Schema.Unknown, {
        decode: SchemaGetter.transform(decode),
        encode: SchemaGetter.transform(encode)
      })
    )
}

/** Hands each record to `write` as a line of Effect's JSON format, and to no other logger. */
export const jsonLogger = (write: (line: string) => unknown): Layer.Layer<never> =>
  Logger.layer([Logger.map(Logger.formatJson, write)])

/** A logger, in place of the default one, that keeps all that it could print. */
export const recorder = () => {
  const logs: Array<{ level: string; annotations: any; text: string }> = []
  const logger = Logger.make((entry) => {
    const annotations = entry.fiber.getRef(References.CurrentLogAnnotations)
    const parts = [entry.message, Cause.pretty(entry.cause), annotations, Logger.formatJson.log(entry)]
    logs.push({
      level: entry.logLevel.toUpperCase(),
      annotations,
      text: inspect(parts, { depth: 30, maxStringLength: null })
    })
  })
  return { logs, layer: Logger.layer([logger]) }
}

export const counterWith = (attributes: Record<string, string>) => Metric.counter("c", { attributes })
