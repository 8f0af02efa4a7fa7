import { describe, expect, it } from "@effect/vitest"
import * as Sentry from "@sentry/node"
import { Cause, Effect, ErrorReporter, Logger, References } from "effect"
import { Fault, Governance } from "faultline"
import { HttpBoundary } from "faultline/http"
import { pino, stdSerializers } from "pino"
import { serializeError } from "serialize-error"
import { declined } from "../../../shared/test/fixtures/reasons.ts"
import { driverError } from "./sinks.ts"

const governance = Governance.layer({ service: "orders" })

const failing = Effect.suspend(() => Effect.fail(driverError())).pipe(
  Fault.intoAs(() => declined()),
  Fault.doing("charge card")
)

const realPino = () => {
  const lines: Array<string> = []
  const serializers = { err: stdSerializers.err, chain: stdSerializers.errWithCause }
  return { lines, log: pino({ serializers }, { write: (line) => void lines.push(line) }) }
}

/** The real SDK, whose transport keeps each event as it would go on the wire. */
const realSentry = () => {
  const sent: Array<string> = []
  const client = new Sentry.NodeClient({
    dsn: "http://key@127.0.0.1/1",
    stackParser: Sentry.defaultStackParser,
    integrations: [Sentry.linkedErrorsIntegration(), Sentry.extraErrorDataIntegration({ depth: 10 })],
    transport: (options) =>
      Sentry.createTransport(options, async ({ body }) => {
        sent.push(typeof body === "string" ? body : new TextDecoder().decode(body))
        return { statusCode: 200 }
      })
  })
  const scope = new Sentry.Scope()
  scope.setClient(client)
  client.init()
  const events = Effect.promise(async () => {
    await client.close(5000)
    return sent
      .filter((envelope) => envelope.includes('"type":"event"'))
      .map((envelope) => envelope.split("\n")[2]!)
  })
  return { scope, events }
}

const expectOperatorView = (text: string | undefined) => {
  expect(text).toContain("socket closed")
  expect(text).not.toContain("CANARY")
}

describe("behind the layer", () => {
  it.live("pino writes the report, and the operator's view of a logged cause", () =>
    Effect.gen(function* () {
      const { lines, log } = realPino()
      const logger = Logger.make(({ cause, fiber, message }) => {
        const error = cause.reasons.length > 0 ? Cause.squash(cause) : undefined
        log.error(
          { ...fiber.getRef(References.CurrentLogAnnotations), err: error, chain: error },
          String(message)
        )
      })
      const { body } = yield* Effect.andThen(
        Effect.logError(Cause.die(driverError())),
        Effect.catchCause(failing, HttpBoundary.project)
      ).pipe(Effect.provide([governance, Logger.layer([logger])]))
      expect(lines).toHaveLength(2)
      lines.forEach(expectOperatorView)
      const { incident, report } = JSON.parse(lines[1]!)
      expect(body.instance).toBe(`urn:uuid:${incident}`)
      expect(report.failures[0].links[0].fields.values.cardNumber).toBe("<confidential>")
    })
  )

  it.live("Sentry gets one event with the chain and the incident id", () =>
    Effect.gen(function* () {
      const { events, scope } = realSentry()
      const reporter = ErrorReporter.make(({ attributes, error }) => {
        scope.captureException(error, { captureContext: { tags: { incident: String(attributes.incident) } } })
      })
      const { body } = yield* Effect.catchCause(failing, HttpBoundary.project).pipe(
        Effect.provide([ErrorReporter.layer([reporter]), governance, Logger.layer([])])
      )
      const sent = yield* events
      expect(sent).toHaveLength(1)
      expectOperatorView(sent[0])
      const { exception, tags } = JSON.parse(sent[0]!)
      expect(body.instance).toBe(`urn:uuid:${tags.incident}`)
      expect(exception.values.map(({ type }: any) => type)).toEqual(["Error", "Error", "CardDeclined"])
    })
  )
})

describe("with no layer", () => {
  const outputs = (error: unknown) =>
    Effect.gen(function* () {
      const { lines, log } = realPino()
      log.error(error)
      log.error({ chain: error })
      const { events, scope } = realSentry()
      scope.captureException(error)
      return [...lines, JSON.stringify(serializeError(error, { useToJSON: false })), ...(yield* events)]
    })

  it.live("pino, serialize-error and Sentry leak a foreign error", () =>
    Effect.map(outputs(driverError()), (texts) =>
      expect(texts.map((text) => text.includes("CANARY"))).toEqual([true, true, true, true])
    )
  )

  it.live("they leak nothing of a reason that wraps it", () =>
    Effect.gen(function* () {
      const reason = yield* Effect.flip(failing)
      const texts = yield* outputs(reason)
      expect(texts).toHaveLength(4)
      texts.forEach(expectOperatorView)
      expect(JSON.stringify(serializeError(reason))).toBe('{"_tag":"CardDeclined","orderId":"o-17"}')
    })
  )
})
