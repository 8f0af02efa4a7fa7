import * as Modules from "effect"
import { Fault, Reason, Reasons, Sensitivity } from "faultline"
import { expect, it } from "vitest"
import { secret } from "./compositions.ts"
import { catchCause, serve } from "./sinks.ts"

const { Effect, Schema } = Modules as any

const card = Sensitivity.Confidential(Schema.String)
const Declined: any = Reason.TaggedError<any>()(
  "Declined",
  { card, rows: Schema.optional(Schema.Unknown) },
  { code: "card.declined", kind: "conflict", title: "Declined" }
)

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
