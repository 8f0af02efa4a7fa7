import * as Modules from "effect"
import { Fault, Reason, Reasons, Report, Sensitivity } from "faultline"
import { inspect } from "node:util"
import { describe, expect, it } from "vitest"
import { secret } from "./compositions.ts"
import { catchCause, isV4, serve } from "./sinks.ts"

const { Effect, Schema } = Modules as any

const card = Sensitivity.Confidential(Schema.String)
const Declined: any = Reason.TaggedError<any>()(
  "Declined",
  { card, rows: Schema.optional(Schema.Unknown) },
  { code: "card.declined", kind: "conflict", title: "Declined" }
)

const thrownBy = (f: () => unknown): Error => {
  try {
    f()
  } catch (error) {
    return error as Error
  }
  throw new Error("Nothing was thrown")
}

const quoting = Effect.suspend(() => Effect.fail(new Error(`the gateway refused ${secret}`)))
const rows = Array.from({ length: 20_000 }, (_, id) => ({ id }))

const labellers: Record<string, (self: any) => any> = {
  "a reason": Fault.intoAs(() => new Declined({ card: secret })),
  "a reason with a large field": Fault.intoAs(() => new Declined({ rows, card: secret })),
  "an outer reason": (self) =>
    self.pipe(
      Fault.intoAs(() => new Reasons.Unavailable()),
      Fault.wrapAs(() => new Declined({ card: secret }))
    ),
  "a reason that got it as its cause": Effect.mapError(
    (cause: unknown) => new Declined({ card: secret, cause })
  ),
  "an attachment": Fault.attach({ card: secret }, "confidential"),
  "an attachment on its reason": (self) =>
    self.pipe(
      Fault.intoAs(() => new Reasons.Unavailable()),
      Fault.attach({ card: secret }, "confidential")
    )
}

const handlers: Record<string, (self: any) => any> = {
  "left alone": (self) => self,
  retried: Effect.retry({ times: 2 }),
  "made a defect": Effect.orDie,
  caught: catchCause(() => Effect.void),
  "caught and logged": (Effect.catch ?? Effect.catchAll)((error: unknown) =>
    Effect.logError("failed", error)
  ),
  "caught and raised again": (Effect.catch ?? Effect.catchAll)((cause: unknown) =>
    Effect.fail(new Error("failed", { cause }))
  ),
  "made a value": (self) =>
    Effect.tap((Effect.result ?? Effect.either)(self), (result: unknown) => Effect.log(result))
}

const cases = Object.keys(labellers).flatMap((labeller) =>
  Object.keys(handlers).map((handler) => [labeller, handler])
)

it.each(cases)(
  "scrubs a foreign error of what %s labels, when the failure is %s",
  async (labeller, handler) => {
    const { answer, telemetry } = await serve((traced) =>
      handlers[handler]!(labellers[labeller]!(traced(quoting)))
    )
    expect(telemetry).toContain("the gateway refused")
    expect(answer + telemetry).not.toContain(secret)
  }
)

describe("a constructor that refuses its input", () => {
  const Short = isV4 ? Schema.String.check(Schema.isMaxLength(8)) : Schema.String.pipe(Schema.maxLength(8))
  const fields = { card: Sensitivity.Confidential(Short), count: Schema.optional(Schema.Int) }
  const Picky: any = Reason.TaggedError<any>()("Picky", fields, {
    code: "card.picky",
    kind: "conflict",
    title: "Picky"
  })

  it.each([{ card: secret }, { card: [secret] }, { card: { number: secret } }])(
    "does not quote %j",
    (input) => {
      const error = thrownBy(() => new Picky(input))
      expect(inspect([error, String(error), JSON.stringify(error)], { depth: null })).not.toContain(secret)
      expect(Report.render(Report.from(error))).toContain("/card")
    }
  )

  it.each(Object.keys(handlers))(
    "scrubs the failure that it was to wrap, which is then %s",
    async (handler) => {
      for (const input of [{ card: secret }, { card: secret, count: "one" }]) {
        const wrap = Fault.intoAs(() => new Picky(input))
        const { answer, telemetry } = await serve((traced) => handlers[handler]!(wrap(traced(quoting))))
        expect(telemetry).toContain("the gateway refused")
        expect(answer + telemetry).not.toContain(secret)
      }
    }
  )

  it("is scrubbed from an error that repeats the message of a domain class", () => {
    const Card: any = class extends Schema.Class("Card")(fields) {}
    const cause = thrownBy(() => new Card({ card: secret }))
    expect(Report.render(Report.from(new Error(`not saved: ${cause.message}`, { cause })))).not.toContain(
      secret
    )
  })
})
