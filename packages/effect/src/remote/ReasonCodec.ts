/** Stores a reason whole, to replay it later. The stored form holds every secret in clear: never send it to a caller. */
import { restoreHistory, type StoredHistory, storeHistory } from "#core/edges/remote"
import { labels, type Occurrence, occurrenceOf } from "#core/model"
import type * as Reason from "#shared/Reason"
import { definitionOfClass } from "#shared/remote/received"
import { ambientSettings, defaults } from "#shared/runtime/settings"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as SchemaIssue from "effect/SchemaIssue"

const texts = Schema.Array(Schema.String)

const historyV1 = {
  context: Schema.Array(
    Schema.Struct({
      type: Schema.Literals(["frame", "attached", "attachment", "scope", "former"]),
      name: Schema.optionalKey(Schema.String),
      values: Schema.optionalKey(Schema.Record(Schema.String, Schema.Json)),
      labels: Schema.optionalKey(Schema.Record(Schema.String, Schema.Literals(labels))),
      stack: Schema.optionalKey(texts)
    })
  ),
  report: Schema.Json,
  secrets: texts,
  incident: Schema.optionalKey(Schema.String)
}

const version = Schema.Literal(1).annotate({
  message: "This release reads stored reasons of format version 1. Upgrade faultline to read a later one."
})

interface Stored extends StoredHistory {
  readonly faultlineReason: 1
  readonly code: string
  readonly fields: object
}

const codecOf = (type: Reason.AnyClass): Schema.Top => {
  const { code, tag } = definitionOfClass(type)
  // The code is the identity, so a class and its tag can be renamed while stored reasons wait.
  const { _tag, ...fields } = type.fields
  const stored = Schema.toCodecJson(
    Schema.Struct({
      faultlineReason: version,
      code: Schema.Literal(code),
      fields: Schema.Struct(fields),
      ...historyV1
    })
  ) as unknown as Schema.Codec<Stored, Schema.Json>
  const reason = Schema.declare((value): value is Reason.Reason => value instanceof type, { expected: tag })

  const decode = (stored: Stored): Effect.Effect<Reason.Reason, SchemaIssue.Issue> => {
    const restored = restoreHistory(
      // A struct without members passes any value through.
      Reflect.construct(type, [Object.keys(fields).length === 0 ? {} : stored.fields]) as Reason.Reason,
      stored,
      ambientSettings() ?? defaults
    )
    return "fault" in restored
      ? Effect.fail(new SchemaIssue.InvalidValue({ message: restored.fault }))
      : Effect.succeed(restored.reason)
  }

  const encode = (reason: Reason.Reason): Stored => {
    const { fields, trail } = occurrenceOf(reason) as Occurrence
    const settings = ambientSettings() ?? trail.origin?.settings ?? defaults
    return { faultlineReason: 1, code, fields, ...storeHistory(reason, settings) }
  }

  return stored.pipe(
    Schema.decodeTo(reason, {
      decode: SchemaGetter.transformEffect(decode),
      encode: SchemaGetter.transform(encode)
    })
  )
}

type FieldsOf<C extends Reason.AnyClass> = C extends unknown ? C["fields"][keyof C["fields"]] : never

/**
 * A versioned JSON codec for reasons of these classes. It keeps every field, hidden ones too, the
 * reason's context with its labels, and the chain below it as operators see it. A decoded reason gives
 * the same answers as the original.
 *
 * ```ts
 * const Checkout = Workflow.make("Checkout", { payload, idempotencyKey, error: ReasonCodec.make(CardDeclined) })
 * ```
 */
export const make = <const Classes extends readonly [Reason.AnyClass, ...Array<Reason.AnyClass>]>(
  ...classes: Classes
): Schema.Codec<
  InstanceType<Classes[number]>,
  Schema.Json,
  FieldsOf<Classes[number]>["DecodingServices"],
  FieldsOf<Classes[number]>["EncodingServices"]
> => (classes.length === 1 ? codecOf(classes[0]) : Schema.Union(classes.map(codecOf))) as never
