/** The schemas by which a caller reads a reason's fields. */
import type { Fields } from "#core/model"
import * as Schema from "effect/Schema"

export { visibleFields } from "../schema/visibleSchema.ts"

/** Decodes what `visibleFields` gives from the JSON that it travels as. Each field reads JSON already. */
export const fromJsonStruct = (fields: Schema.Struct.Fields): Schema.Schema<Fields, unknown> =>
  Schema.Struct(fields) as never
