import { Schema } from "effect"
import { itNamesEachRule } from "../../../shared/test/fixtures/violationCodes.ts"

const { Number, String } = Schema

const fields = {
  required: String,
  type: String,
  literal: Schema.Literal("a", "b"),
  minLength: String.pipe(Schema.minLength(2)),
  maxLength: String.pipe(Schema.maxLength(2)),
  length: String.pipe(Schema.length({ min: 1, max: 2 })),
  minItems: Schema.Array(String).pipe(Schema.minItems(1)),
  pattern: String.pipe(Schema.pattern(/^a+$/)),
  startsWith: String.pipe(Schema.startsWith("a")),
  trimmed: Schema.Trimmed,
  int: Schema.Int,
  between: Number.pipe(Schema.between(1, 8)),
  greaterThan: Number.pipe(Schema.greaterThan(0)),
  atMost: Number.pipe(Schema.lessThanOrEqualTo(8)),
  multipleOf: Number.pipe(Schema.multipleOf(2)),
  ownMessage: String.pipe(Schema.pattern(/^a+$/, { message: () => "No" })),
  custom: String.pipe(Schema.filter((text) => `No ${text}`)),
  named: String.pipe(Schema.filter(() => false, { violationCode: "taken" }))
}

itNamesEachRule((name) => Schema.decodeUnknown(Schema.Struct({ a: fields[name] as typeof String })))
