import { Effect, Logger, References } from "effect"
import { Fault } from "faultline"
import { HttpBoundary } from "faultline/http"
import pino from "pino"
import { serializeError } from "serialize-error"
import { inFiber, looping, printAll, race, sink, verdict } from "../measure.ts"
import { CardDeclined, GatewayDown, governed } from "../reasons.ts"

console.log("A foreign error wrapped twice, to a JSON log line (redacted for Faultline, not for the peers)")

const foreign = (): Error =>
  Object.assign(new Error("connect ECONNREFUSED 127.0.0.1:8443"), { code: "ECONNREFUSED" })

const chained = (): Error =>
  new Error("Order o-17 was not paid", {
    cause: new Error("The gateway did not answer", { cause: foreign() })
  })

const fail = (): Effect.Effect<unknown> =>
  Effect.fail(foreign()).pipe(
    Fault.intoAs(() => new GatewayDown({ host: "gateway" })),
    Fault.wrapAs(() => new CardDeclined({ orderId: "o-17", gatewayCode: "none" })),
    Effect.catchCause((cause) => HttpBoundary.project(cause))
  )

/** As the peers do it: one `JSON.stringify` of the record. */
const stringifying = Logger.make(({ fiber, logLevel, message }) => {
  sink.last = JSON.stringify({ level: logLevel, message, ...fiber.getRef(References.CurrentLogAnnotations) })
})

const results = race({
  Faultline: inFiber(governed(stringifying), fail),
  "Faultline, through Effect's Logger.formatJson": inFiber(
    governed(Logger.map(Logger.formatJson, (line) => (sink.last = line))),
    fail
  ),
  "pino's errWithCause": looping(() =>
    JSON.stringify({ level: 50, err: pino.stdSerializers.errWithCause(chained()) })
  ),
  "two stacks and JSON.stringify, nothing else": looping(() =>
    JSON.stringify([foreign().stack, foreign().stack])
  ),
  "serialize-error": looping(() => JSON.stringify({ level: 50, err: serializeError(chained()) }))
})

printAll(results, "µs")
const fastest = Math.min(results["pino's errWithCause"], results["serialize-error"])
verdict("of the fastest peer", results.Faultline / fastest, "at most", 0.8)
