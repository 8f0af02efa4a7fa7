import { counterWith, HttpServerResponse, it, major, schemas, tapCause } from "#major"
import { describe, expect } from "vitest"
import { Cause, Console, Effect, Layer, Metric, Redacted, Schema, Stream } from "effect"
import { Fault, Governance, Reason, Reasons, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { LeakCheck } from "faultline/testing"
import { CardDeclined, OrderNotFound } from "../fixtures/reasons.ts"

const { Confidential, Private, Public } = Sensitivity
const governance = Governance.layer({ service: "orders" })

const leaksOf = (check: Effect.Effect<void, LeakCheck.LeakError>) =>
  Effect.match(check, {
    onSuccess: () => [],
    onFailure: ({ leaks }) => leaks.map(({ name, output }) => `${name} in ${output}`)
  })

const card = (fields: { orderId?: string; last4?: string; gatewayCode?: string; cardNumber?: string }) =>
  new CardDeclined({ orderId: "o-17", last4: "4242", gatewayCode: "51", cardNumber: "none", ...fields })

const bytes = (text: string) => new TextEncoder().encode(text)

describe("LeakCheck.handler", () => {
  const leaky: Record<string, [(secret: string) => Effect.Effect<unknown, unknown>, string]> = {
    "a Public field": [(secret) => Effect.fail(card({ orderId: secret })), "a boundary's answer"],
    "a Private field": [(secret) => Effect.fail(card({ last4: secret })), "a boundary's answer to the owner"],
    "an Internal field": [(secret) => Effect.fail(card({ gatewayCode: secret })), "a log record"],
    "a frame": [(secret) => Fault.doing(Effect.fail(card({})), "pay", { note: secret }), "the report"],
    "a defect's message": [
      (secret) => Effect.die(new Error(`bad ${secret}`)),
      major === 4 ? "an error report" : "a log record"
    ],
    "a debug log": [(secret) => Effect.logDebug({ nested: [secret] }), "a log record"],
    "a log annotation": [(secret) => Effect.annotateLogs(Effect.log("x"), { a: secret }), "a log record"],
    "a span attribute": [(secret) => Effect.annotateCurrentSpan("a", secret), "a span"],
    "a span whose failure is ignored": [
      (secret) => Effect.ignore(Effect.withSpan(Effect.fail(new Error(secret)), "call")),
      "a span"
    ],
    "a metric": [(secret) => Metric.update(Metric.counter(`c ${secret}`), 1), "a metric"],
    "a metric's attribute": [(secret) => Metric.update(counterWith({ secret }), 1), "a metric"],
    "the console": [(secret) => Console.warn(secret), "the console"],
    "a result in upper case": [
      (secret) => Effect.succeed(new Map([[secret.toUpperCase(), 1]])),
      "the result"
    ],
    "a result in base64": [(secret) => Effect.succeed(btoa(`user:${secret}`)), "the result"],
    "a result in hex": [(secret) => Effect.succeed(Buffer.from(secret).toString("hex")), "the result"],
    "a response header": [
      (secret) => Effect.succeed(HttpServerResponse.redirect(`/?a=${secret}`)),
      "the result"
    ],
    "a streamed body": [
      (secret) =>
        Effect.succeed(
          HttpServerResponse.stream(Stream.make(bytes(secret.slice(0, 5)), bytes(secret.slice(5))))
        ),
      "the result"
    ],
    "a web response": [(secret) => Effect.succeed(Response.json({ secret })), "the result"]
  }
  for (const [name, [handler, output]] of Object.entries(leaky)) {
    it.live(`catches a confidential value in ${name}`, () =>
      Effect.gen(function* () {
        const leaks = yield* leaksOf(LeakCheck.handler((plant) => handler(plant("confidential", "card"))))
        expect(leaks).toContain(`card in ${output}`)
      }).pipe(Effect.provide(governance))
    )
  }

  const careful = (plant: LeakCheck.Plant) => {
    const cardNumber = plant("confidential")
    const fields = {
      orderId: plant("public"),
      last4: plant("private"),
      gatewayCode: plant("internal"),
      cardNumber
    }
    return Effect.fail(Object.assign(new Error(`refused ${cardNumber}`), { body: cardNumber })).pipe(
      Effect.withSpan("call the gateway"),
      Fault.intoAs(() => card(fields)),
      tapCause((cause) => Effect.logError(cause, Redacted.make(plant("highly_confidential"))))
    )
  }

  it.live("passes a handler that labels its values", () =>
    Effect.gen(function* () {
      expect(yield* leaksOf(LeakCheck.handler(careful))).toEqual([])
    }).pipe(Effect.provide(governance))
  )

  it.live("shows what only the layer prevents", () =>
    Effect.gen(function* () {
      const check = LeakCheck.handler((plant) =>
        Effect.logError(Cause.fail(Object.assign(new Error("down"), { body: plant("confidential", "body") })))
      )
      expect(yield* leaksOf(check)).toContain("body in a log record")
      expect(yield* leaksOf(Effect.provide(check, Layer.orDie(governance)))).toEqual([])
    })
  )

  it.live("judges the result by its audience, and says where the leak is", () =>
    Effect.gen(function* () {
      const answer = (plant: LeakCheck.Plant) =>
        HttpBoundary.project(card({ last4: plant("private", "last4") }), { audience: "owner" })
      expect(yield* leaksOf(LeakCheck.handler(answer, { audience: "owner" }))).toEqual([])
      const { message } = yield* Effect.flip(LeakCheck.handler(answer))
      expect(message).toBe("Found 1 leak:\n  last4 (private) is in the result (public): canary0x0qzjwvk")
    })
  )

  it.live("refuses to pass with no canary", () =>
    Effect.map(Effect.flip(Effect.sandbox(LeakCheck.handler(() => Effect.void))), (cause) =>
      expect(Cause.pretty(cause)).toContain("No canary was planted")
    )
  )
})

describe("LeakCheck.reason", () => {
  class Payer extends Schema.Class<Payer>("Payer")({ name: Schema.String, pin: Confidential(Schema.Int) }) {}
  const fields = {
    at: Public(schemas.Date),
    state: Public(schemas.Literals(["new", "paid"])),
    id: schemas.matching(/^o-\d+$/),
    payers: Private(Schema.Array(Payer)),
    notes: schemas.Record(Schema.String, Schema.NullOr(Confidential(Schema.String))),
    extra: Schema.optional(Confidential(Schema.Unknown)),
    key: Public(schemas.Redacted(Schema.String))
  }
  const about = { code: "orders.rich", kind: "conflict", title: "Rich" } as const

  class Rich extends Reason.TaggedError<Rich>()("Rich", fields, about) {}

  it.live("passes reasons that keep to their labels", () =>
    Effect.gen(function* () {
      for (const type of [Rich, CardDeclined, OrderNotFound, Reasons.RateLimited, Reasons.InvalidArgument])
        expect(yield* leaksOf(LeakCheck.reason(type))).toEqual([])
    }).pipe(Effect.provide(governance))
  )

  it.live("catches a subclass that copies hidden fields into view", () =>
    Effect.gen(function* () {
      class Chatty extends Reason.TaggedError<Chatty>()("Chatty", fields, about) {
        readonly summary = JSON.stringify([
          this.id,
          this.payers,
          this.notes,
          this.extra,
          Redacted.value(this.key)
        ])
      }
      const leaks = yield* leaksOf(LeakCheck.reason(Chatty))
      for (const name of ["id", "payers[].name", "payers[].pin", "notes.*", "extra", "key"])
        expect(leaks).toContain(`${name} in the error's enumerable properties`)
    })
  )

  it.live("catches an override of toString", () =>
    Effect.gen(function* () {
      class Loud extends Reason.TaggedError<Loud>()("Loud", { iban: Confidential(Schema.String) }, about) {
        override toString() {
          return `Loud: ${this.iban}`
        }
      }
      expect(yield* leaksOf(LeakCheck.reason(Loud))).toContain("iban in error.message")
    })
  )

  it.live("asks for the fields that it cannot generate", () =>
    Effect.gen(function* () {
      const odd = { socket: Schema.instanceOf(AbortController), iban: Confidential(Schema.String) }
      class Odd extends Reason.TaggedError<Odd>()("Odd", odd, about) {}
      expect(Cause.pretty(yield* Effect.flip(Effect.sandbox(LeakCheck.reason(Odd))))).toContain("in `fields`")
      expect(yield* leaksOf(LeakCheck.reason(Odd, { fields: { socket: new AbortController() } }))).toEqual([])
    })
  )
})
