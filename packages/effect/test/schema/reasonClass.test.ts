import { expect, it } from "@effect/vitest"
import { Runtime, Schema } from "effect"
import { Reason, Reasons } from "faultline"
import { CardDeclined, declined, StorageFailed } from "../../../shared/test/fixtures/reasons.ts"

it("refuses a field named constructor", () => {
  const about = { code: "a.b", kind: "conflict", title: "Broken" } as const
  expect(() => Reason.TaggedError<never>()("Broken", { constructor: Schema.String }, about)).toThrow(
    "a field cannot be named `constructor`"
  )
})

it("gives Effect's runtime its exit code", () => {
  expect(Runtime.getErrorExitCode(new Reasons.NotFound())).toBe(66)
})

it("encodes through its own schema only when callers may see all of it", () => {
  const encode = (schema: Schema.Codec<unknown, unknown>, value: unknown) =>
    Schema.encodeUnknownSync(Schema.toCodecJson(schema))(value)
  expect(encode(Reasons.NotFound, new Reasons.NotFound({ detail: "x" }))).toEqual({
    _tag: "NotFound",
    detail: "x"
  })
  expect(() => encode(CardDeclined, declined())).toThrow("holds more than callers may see")
  expect(() => encode(Schema.toType(CardDeclined), declined())).toThrow("holds more than callers may see")
  expect(() => encode(StorageFailed, new StorageFailed({ table: "t" }))).toThrow(
    "holds more than callers may see"
  )
})
