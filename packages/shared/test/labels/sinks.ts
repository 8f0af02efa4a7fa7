// Runs an effect to an HTTP boundary, with each of Effect's own loggers, a tracer and, on Effect 4, a reporter.
import * as Modules from "effect"
import { Governance } from "faultline"
import { HttpBoundary } from "faultline/http"
import { inspect } from "node:util"
import { vi } from "vitest"

const { Cause, Effect, ErrorReporter, Layer, Logger, Tracer } = Modules as any

export const isV4 = "catchCause" in Effect
export const catchCause = Effect.catchCause ?? Effect.catchAllCause

const dump = (value: unknown): string =>
  typeof value === "string"
    ? value
    : inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null })

const ownTracer = Effect.runSync(Effect.tracer)

const toConsole = (format: unknown) => Logger.withConsoleLog(format)

const loggers = (): ReadonlyArray<unknown> =>
  isV4
    ? [
        Logger.defaultLogger,
        Logger.consolePretty(),
        Logger.consoleJson,
        Logger.consoleLogFmt,
        Logger.consoleStructured,
        toConsole(Logger.formatSimple),
        Logger.tracerLogger
      ]
    : [
        Logger.prettyLogger(),
        ...[Logger.jsonLogger, Logger.logfmtLogger, Logger.structuredLogger].map(toConsole)
      ]

/** `traced` puts an effect in a span whose attributes, events and exit are part of `telemetry`. */
export const serve = async (make: (traced: (self: any) => any) => any) => {
  const seen: Array<unknown> = []
  const spans: Array<any> = []
  const traced = (self: any) => Effect.withSpan(self, "step")
  const tracer = Tracer.make({
    context: isV4 ? undefined : (run: () => unknown) => run(),
    span: (...options: Array<unknown>) => spans[spans.push(ownTracer.span(...options)) - 1]
  })
  const tracing = isV4 ? Layer.succeed(Tracer.Tracer, tracer) : Layer.setTracer(tracer)
  const sinks = isV4
    ? [
        Logger.layer(loggers()),
        ErrorReporter.layer([
          ErrorReporter.make(({ attributes, error }: any) => seen.push(attributes, error))
        ])
      ]
    : loggers().map((logger) => Logger.add(logger))
  const spies = (["log", "info", "warn", "error", "debug", "group", "groupCollapsed"] as const).map((name) =>
    vi.spyOn(console, name).mockImplementation((...parts) => void seen.push(...parts))
  )
  try {
    const answer = await Effect.runPromise(
      make(traced).pipe(
        catchCause((cause: unknown) => HttpBoundary.project(cause as never, { audience: "owner" })),
        traced,
        Effect.provide(Layer.mergeAll(Governance.layer({ service: "shop" }), tracing, ...sinks))
      )
    )
    for (const { attributes, events, links, status } of spans) {
      const { cause } = status.exit
      seen.push(
        attributes,
        events,
        links.map((link: any) => link.attributes),
        cause && Cause.pretty(cause, { renderErrorCause: true })
      )
    }
    return { answer: JSON.stringify(answer) ?? "", telemetry: seen.map(dump).join("\n") }
  } finally {
    for (const spy of spies) spy.mockRestore()
  }
}
