import { type Audience, type Definition, definitionOf, type Fields, type Report } from "#core/model"
import { taggedAnswerOf, taggedWireOf } from "#core/reason"
import { type JsonObject, orUndefined } from "#core/values"
import { fromJsonStruct } from "#port/visibleSchema"
import * as Schema from "effect/Schema"
import type * as Reason from "../Reason.ts"

export const isTaggedClass = (type: unknown): type is Reason.AnyClass => definitionOf(type)?.wire === "tagged"

const encoders = new WeakMap<Definition, (values: Fields) => unknown>()

const toJson = (definition: Definition, values: Fields): JsonObject => {
  let encode = encoders.get(definition)
  if (encode === undefined) {
    const fields = taggedWireOf(definition)?.fields as Schema.Struct.Fields
    encoders.set(definition, (encode = Schema.encodeUnknownSync(fromJsonStruct(fields))))
  }
  return { _tag: definition.tag, ...(JSON.parse(JSON.stringify(encode(values))) as JsonObject) }
}

/**
 * The body `{ _tag, ...fields }` with which a boundary answers, and the entry of its code. It is
 * `undefined` where callers get a problem: for a mask, a reason that is not listed, or a value that does not encode.
 */
export const taggedAnswer = <Entry>(
  report: Report,
  audience: Audience,
  entryOf: (code: string) => Entry | undefined
): { readonly entry: Entry; readonly body: JsonObject } | undefined =>
  orUndefined(() => {
    const answer = taggedAnswerOf(report, audience)
    const entry = answer && entryOf(answer.definition.code)
    return answer && entry && { entry, body: toJson(answer.definition, answer.values) }
  })
