import { expect, it } from "@effect/vitest"
import { Duration, Effect, Redacted, Schema } from "effect"
import { Reason, Reasons, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { readProblemDocument } from "#core/edges/remote"
import { dataFields, receive } from "#shared/remote/received"

const { Confidential, Private, Public } = Sensitivity

class Refused extends Reason.TaggedError<Refused>()(
  "Refused",
  {
    at: Public(Schema.Date),
    last4: Private(Schema.String),
    gatewayCode: Schema.String,
    lines: Public(
      Schema.Array(
        Schema.Struct({
          sku: Schema.String,
          cost: Confidential(Schema.Number),
          key: Schema.Redacted(Schema.String)
        })
      )
    )
  },
  {
    code: "billing.refused",
    kind: "failed_precondition",
    title: "Refused",
    message: ({ lines }) => `${lines.length} refused`
  }
) {}

const refused = new Refused({
  at: new Date(5),
  last4: "4242",
  gatewayCode: "51",
  lines: [{ sku: "a", cost: 7, key: Redacted.make("k") }]
})

it.effect("gives a caller the same tag with the fields that travelled, decoded", () =>
  Effect.gen(function* () {
    const { body } = yield* HttpBoundary.project(refused, { audience: "owner" })
    const error = receive([Refused], readProblemDocument(body))
    if (error._tag !== "Refused") return expect.unreachable()
    expect([error.at, error.last4, error.lines, error.message]).toEqual([
      new Date(5),
      "4242",
      [{ sku: "a" }],
      "1 refused"
    ])
    expect(error.remote.status).toBe(422)
  })
)

it.effect("never answers with a received reason's own status", () =>
  Effect.gen(function* () {
    const error = receive(
      [Reasons.RateLimited],
      readProblemDocument({ code: "rate_limited", detail: "Slow down" }, { retryAfter: 2000 })
    )
    expect(error).toMatchObject({ _tag: "RateLimited", detail: "Slow down", retryAfter: Duration.seconds(2) })
    const { body, headers } = yield* HttpBoundary.project(error)
    expect(body).toMatchObject({ status: 502, code: "upstream" })
    expect(JSON.stringify([body, headers])).not.toMatch(/Slow|retry-after/)
  })
)

it("keeps what was said when the data does not fit", () => {
  const error = receive(
    [Refused],
    readProblemDocument({ code: "billing.refused", status: "422", data: { at: 1 } })
  )
  expect([error._tag, error.remote]).toEqual(["RemoteError", { code: "billing.refused", data: { at: 1 } }])
})

it("describes no hidden field", () => {
  const text = JSON.stringify(Schema.toJsonSchemaDocument(Schema.Struct(dataFields(Refused))))
  expect(text).toMatch(/"at".*"last4".*"sku".*"required":\["at","lines"\]/)
  expect(text).not.toMatch(/gatewayCode|cost|"key"|faultline/)
})
