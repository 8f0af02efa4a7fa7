import type { Fields } from "#core/model"
import type * as Schema from "effect/Schema"

const types: Readonly<Record<string, string>> = { String: "string", Number: "number", Boolean: "boolean" }

const typeOf = ({ ast }: Schema.Struct.Fields[string]): string | undefined =>
  ast.checks === undefined && ast.encoding === undefined && ast.context === undefined
    ? types[ast._tag]
    : undefined

/**
 * Gives what the struct's `make` would, when every field is a bare text, number or boolean, as in most
 * reasons. For any other fields or input it gives `undefined`, and Schema decides.
 */
export const plainFields = (
  tag: string,
  fields: Schema.Struct.Fields
): ((input: Fields) => Fields | undefined) => {
  const members = Reflect.ownKeys(fields).map((name) => ({
    name: name as string,
    type: typeOf(fields[name]!)
  }))
  if (members.some(({ type }) => type === undefined)) return () => undefined
  return (input) => {
    if (typeof input !== "object" || Array.isArray(input) || input._tag !== undefined) return undefined
    const values: Record<string, unknown> = { _tag: tag }
    for (const { name, type } of members) {
      const value = Object.hasOwn(input, name) ? input[name] : undefined
      if (typeof value !== type) return undefined
      values[name] = value
    }
    return values
  }
}
