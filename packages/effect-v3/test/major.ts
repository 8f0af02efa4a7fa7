/** What the tests in packages/shared need of Effect 3, where the majors differ. They import it as `#major`. */
import * as HttpApiSchema from "@effect/platform/HttpApiSchema"
import * as HttpServerResponse from "@effect/platform/HttpServerResponse"
import {
  Cause,
  Chunk,
  Effect,
  FiberId,
  Layer,
  Logger,
  LogLevel,
  Metric,
  MetricLabel,
  Schedule,
  Schema,
  type Scope,
  Stream,
  TestClock,
  TestContext
} from "effect"
import { inspect } from "node:util"
import { it as plain } from "vitest"

export { HttpServerResponse }

type Body = Effect.Effect<unknown, unknown, Scope.Scope>

const tester = (prepare: (body: Effect.Effect<unknown, unknown>) => Effect.Effect<unknown, unknown>) => {
  const run = (body: () => Body) =>
    Effect.runPromise(Effect.asVoid(prepare(Effect.scoped(Effect.suspend(body)))))
  return Object.assign((name: string, body: () => Body) => plain(name, () => run(body)), {
    each:
      <A>(cases: ReadonlyArray<A>) =>
      (name: string, body: (each: A) => Body) =>
        plain.for([...cases])(name, (each) => run(() => body(each)))
  })
}

const testers: Record<PropertyKey, unknown> = {
  effect: tester(Effect.provide(TestContext.TestContext)),
  live: tester((body) => body)
}

/** Vitest's `it` with the `effect` and `live` of @effect/vitest, whose release for Effect 3 needs an older Vitest. */
export const it = new Proxy(plain, { get: (target, key) => testers[key] ?? Reflect.get(target, key) })

export const withStatus = (status: number) => HttpApiSchema.annotations({ status })

export const major: 3 | 4 = 3

export const { catchAll, either: result, fork, tapErrorCause: tapCause, validateAll } = Effect

export const forkDetached = Effect.forkDaemon

export const scopedLayer = Layer.scopedDiscard

export const yieldNow = Effect.yieldNow()

export const interruption = Cause.interrupt(FiberId.none)

export const adjustClock = TestClock.adjust

export const collect = <A, E, R>(self: Stream.Stream<A, E, R>) =>
  Effect.map(Stream.runCollect(self), Chunk.toArray)

export const spaced = (duration: "1 second", times: number) =>
  Schedule.intersect(Schedule.spaced(duration), Schedule.recurs(times))

export const logLevels = { warn: LogLevel.Warning, none: LogLevel.None }

/** What `WebBoundary` takes in place of a managed runtime. */
export const currentRunner = Effect.runtime<never>()

type Any = Schema.Schema.Any

export const schemas = {
  Cause: <S extends Any>(error: S) => Schema.CauseFromSelf({ error, defect: error }),
  Date: Schema.DateFromSelf,
  Defect: Schema.Defect,
  BigInt: Schema.BigIntFromSelf,
  Literals: <const A extends ReadonlyArray<string>>(values: A) => Schema.Literal(...values),
  Option: Schema.OptionFromSelf,
  ReadonlyMap: <K extends Any, V extends Any>(key: K, value: V) => Schema.ReadonlyMapFromSelf({ key, value }),
  Record: <K extends Any, V extends Any>(key: K, value: V) => Schema.Record({ key, value }),
  Redacted: Schema.RedactedFromSelf,
  RedactedFromValue: Schema.Redacted,
  Tuple: <const A extends ReadonlyArray<Any>>(elements: A) => Schema.Tuple(...elements),
  Uint8Array: Schema.Uint8ArrayFromSelf,
  Union: <const A extends ReadonlyArray<Any>>(members: A) => Schema.Union(...members),
  inJsonText: Schema.parseJson,
  matching: (pattern: RegExp) => Schema.String.pipe(Schema.pattern(pattern)),
  /** A value of any type that travels as a text. */
  asText: (decode: (text: string) => unknown, encode: (value: unknown) => string) =>
    Schema.transform(Schema.String, Schema.Unknown, { decode, encode })
}

/** Hands each record to `write` as a line of Effect's JSON format, in place of the default logger. */
export const jsonLogger = (write: (line: string) => unknown): Layer.Layer<never> =>
  Logger.replace(
    Logger.defaultLogger,
    Logger.map(Logger.jsonLogger, (line) => void write(line))
  )

/** A logger, in place of the default one, that keeps all that it could print. */
export const recorder = () => {
  const logs: Array<{ level: string; annotations: any; text: string }> = []
  const logger = Logger.make((entry) => {
    const annotations = Object.fromEntries(entry.annotations)
    const parts = [entry.message, Cause.pretty(entry.cause), annotations, Logger.jsonLogger.log(entry)]
    logs.push({
      level: entry.logLevel.label,
      annotations,
      text: inspect(parts, { depth: 30, maxStringLength: null })
    })
  })
  return { logs, layer: Logger.replace(Logger.defaultLogger, logger) }
}

export const counterWith = (attributes: Record<string, string>) =>
  Metric.taggedWithLabels(
    Metric.counter("c"),
    Object.entries(attributes).map(([key, value]) => MetricLabel.make(key, value))
  )
