import { major } from "#major"
import * as Modules from "effect"
import { Reason, Sensitivity } from "faultline"
import { expect, it } from "vitest"

const { JSONSchema, Schema } = Modules as any

class NotYours extends Reason.TaggedError<NotYours>()(
  "NotYours",
  {
    orderId: Sensitivity.Public(Schema.String),
    owner: Sensitivity.Public(
      Schema.Struct({ name: Schema.String, email: Sensitivity.Confidential(Schema.String) })
    ),
    since: Schema.Date
  },
  { code: "orders.not_yours", kind: "permission_denied", title: "Someone else's" }
) {}

it("a reason's own JSON Schema names no field that is hidden from the public", () => {
  const describe = major === 4 ? Schema.toJsonSchemaDocument : JSONSchema.make
  for (const schema of [NotYours, Schema.Struct({ error: Schema.NullOr(NotYours) })]) {
    const text = JSON.stringify(describe(schema))
    expect(text).toContain("orderId")
    expect(text).not.toMatch(/email|since/)
  }
})

it("the hidden fields are still decoded from JSON, and checked", () => {
  const decode = Schema.decodeUnknownSync(major === 4 ? Schema.toCodecJson(NotYours) : NotYours)
  const owner = { name: "Ada", email: "ada@example.com" }
  const json = { _tag: "NotYours", orderId: "o-1", owner, since: "2020-01-01T00:00:00.000Z" }
  const reason = decode(json)
  expect([reason instanceof NotYours, reason.owner, reason.since]).toEqual([
    true,
    owner,
    new Date(json.since)
  ])
  expect(() => decode({ ...json, since: undefined })).toThrow(/since/)
})
