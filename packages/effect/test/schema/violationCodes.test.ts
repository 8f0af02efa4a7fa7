import { Schema } from "effect"
import { itNamesEachRule } from "../../../shared/test/fixtures/violationCodes.ts"

const { Number, String } = Schema

const fields = {
  required: String,
  type: String,
  literal: Schema.Literals(["a", "b"]),
  minLength: String.check(Schema.isMinLength(2)),
  maxLength: String.check(Schema.isMaxLength(2)),
  length: String.check(Schema.isBetweenLength(1, 2)),
  minItems: Schema.Array(String).check(Schema.isMinLength(1)),
  pattern: String.check(Schema.isPattern(/^a+$/)),
  startsWith: String.check(Schema.isStartingWith("a")),
  trimmed: Schema.Trimmed,
  int: Schema.Int,
  between: Number.check(Schema.isBetween({ minimum: 1, maximum: 8 })),
  greaterThan: Number.check(Schema.isGreaterThan(0)),
  atMost: Number.check(Schema.isLessThanOrEqualTo(8)),
  multipleOf: Number.check(Schema.isMultipleOf(2)),
  ownMessage: String.check(Schema.isPattern(/^a+$/, { message: "No" })),
  custom: String.check(Schema.makeFilter((text) => `No ${text}`)),
  named: String.check(Schema.makeFilter(() => false, { violationCode: "taken" }))
}

itNamesEachRule((name) => Schema.decodeUnknownEffect(Schema.Struct({ a: fields[name] as typeof String })))
