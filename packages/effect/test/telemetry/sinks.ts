import { Cause, Effect, ErrorReporter, Exit, Layer, Logger, References, Tracer } from "effect"
import { inspect } from "node:util"

export const dump = (value: unknown) =>
  inspect(value, { depth: 30, maxStringLength: null, maxArrayLength: null })

/** A driver's error, with a secret in its message, in a property and in its cause. */
export const driverError = () =>
  Object.assign(
    new Error("cannot reach postgres://app:CANARY-url@db/orders", {
      cause: Object.assign(new Error("socket closed"), { body: "CANARY-cause" })
    }),
    { code: "ECONNRESET", config: { data: "CANARY-field" } }
  )

/** A logger, a tracer and a reporter that keep all that they could print. */
export const sinks = () => {
  const logs: Array<{ level: string; message: Array<any>; annotations: any; text: string }> = []
  const spans: Array<Tracer.NativeSpan> = []
  const reports: Array<{ error: Error; attributes: any; severity: string; text: string }> = []
  const logger = Logger.make((entry) => {
    const { cause, fiber, logLevel, message } = entry
    const annotations = fiber.getRef(References.CurrentLogAnnotations)
    const formats = [Logger.formatJson.log(entry), Logger.formatLogFmt.log(entry)]
    const text = dump([message, Cause.prettyErrors(cause), annotations, formats])
    logs.push({ level: logLevel, message: [message].flat(), annotations, text })
  })
  const tracer = Tracer.make({
    span: (options) => {
      const span = new Tracer.NativeSpan(options)
      spans.push(span)
      return span
    }
  })
  const reporter = ErrorReporter.make(({ attributes, cause, error, severity }) => {
    reports.push({ error, attributes, severity, text: dump([error, attributes, Cause.prettyErrors(cause)]) })
  })
  const layer = Layer.mergeAll(
    Logger.layer([logger, Logger.tracerLogger]),
    Layer.succeed(Tracer.Tracer, tracer),
    ErrorReporter.layer([reporter])
  )
  const span = (name: string) => spans.find((each) => each.name === name)!
  return { logs, spans, span, reports, logger, tracer, reporter, layer }
}

export const exitOf = ({ status }: Tracer.Span) => (status._tag === "Ended" ? status.exit : undefined)!

export const spanText = (span: Tracer.NativeSpan) => {
  const exit = exitOf(span)
  const errors = Exit.isFailure(exit) && Cause.prettyErrors(exit.cause, { includeCauseInStack: true })
  return dump([span.name, span.attributes, span.events, span.links.map((link) => link.attributes), errors])
}

/** Hands a failure to every sink without a boundary. */
export const noisy = Effect.suspend(() => Effect.fail(driverError())).pipe(
  Effect.tapCause((cause) => Effect.logError("failed", cause)),
  Effect.withErrorReporting,
  Effect.withSpan("query"),
  Effect.ignore
)
