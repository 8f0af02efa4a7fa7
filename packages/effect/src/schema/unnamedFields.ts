import { type Definition, layoutOf } from "#core/model"
import { isObject } from "#core/values"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import * as SchemaTransformation from "effect/SchemaTransformation"
import { withEncoding } from "../effect-internals/astNodes.ts"

const same = /* @__PURE__ */ SchemaTransformation.passthrough<unknown>()

/**
 * A reason's schema, whose JSON Schema names only the fields that anyone may see. An API without a boundary
 * publishes that. The other fields pass through as further members, so a reason decodes as it would without this.
 */
export const withUnnamedFields = (
  ast: SchemaAST.AST,
  definition: Definition,
  struct: Schema.Struct<Schema.Struct.Fields>
): SchemaAST.AST => {
  const { hidden, mixed, open } = layoutOf(definition)
  if (hidden.length + mixed.length === 0 || ast.encoding === undefined) return ast
  const toCodecJson = (): SchemaAST.Link => {
    const shown = Object.entries(struct.fields).filter(([name]) => name === "_tag" || open.includes(name))
    const named = Schema.toEncoded(Schema.toCodecJson(Schema.Struct(Object.fromEntries(shown))))
    const described = Schema.StructWithRest(Schema.make<Schema.Struct<{}>>(named.ast as SchemaAST.Objects), [
      Schema.Record(Schema.String, Schema.Json)
    ])
    const whole: Schema.Top = Schema.toCodecJson(Schema.toEncoded(struct))
    return new SchemaAST.Link(Schema.decodeTo(whole, same as never)(described).ast, same)
  }
  const fields = Schema.declare(isObject, { expected: definition.tag, toCodecJson })
  return withEncoding(ast, [...ast.encoding, new SchemaAST.Link(fields.ast, same)])
}
