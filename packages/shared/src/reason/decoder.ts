import type { Fields } from "#core/model"
import { fromJsonStruct } from "#port/visibleSchema"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"

/** Reads fields from their JSON encoding; `undefined` if they do not fit. */
export const decoder = (fields: Schema.Struct.Fields): ((data: unknown) => Fields | undefined) => {
  const decode = Schema.decodeUnknownOption(fromJsonStruct(fields))
  return (data) => Option.getOrUndefined(decode(data))
}
