import { expect, it } from "@effect/vitest"
import { Schema } from "effect"
import { Sensitivity } from "faultline"
import { views } from "../../../shared/test/fixtures/views.ts"

const { Confidential, Private } = Sensitivity
const { String: Text } = Schema

const _ = undefined

it.each([
  ["a label before a check", Confidential(Text).check(Schema.isMinLength(1)), [_, _, "<confidential>"]],
  [
    "a label between checks",
    Confidential(Schema.NonEmptyString).check(Schema.isMaxLength(9)),
    [_, _, "<confidential>"]
  ],
  [
    "a label before a transformation",
    Confidential(Text).pipe(Schema.decodeTo(Schema.Trim)),
    [_, _, "<confidential>"]
  ],
  ["optionalKey around Private", Schema.optionalKey(Private(Text)), [_, "v", "v"]]
])("%s", (_name, schema, expected) => {
  expect(views(schema, "v")).toEqual(expected)
})
