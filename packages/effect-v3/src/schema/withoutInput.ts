import type { WithoutInput } from "#core/reason"
import * as ParseResult from "effect/ParseResult"
import * as SchemaAST from "effect/SchemaAST"
import { violationsOf } from "./violations.ts"

const pathOf = (pointer: string): Array<string> =>
  pointer
    .split("/")
    .slice(1)
    .map((segment) => segment.replaceAll("~1", "/").replaceAll("~0", "~"))

/** A `ParseError` holds the input and prints it. This one says only where the input was wrong, and what was expected. */
export const withoutInput =
  (tag: string): WithoutInput =>
  (error, isOpen) => {
    if (!ParseResult.isParseError(error)) return error
    const [first, ...more] = violationsOf(error.issue).map(({ detail, pointer }) => {
      const [field, ...inside] = pathOf(pointer)
      const ast = SchemaAST.annotations(SchemaAST.unknownKeyword, {
        [SchemaAST.MessageAnnotationId]: () => detail
      })
      const issue = new ParseResult.Type(ast, undefined, detail)
      // The keys of a confidential record are confidential too.
      return field === undefined
        ? issue
        : new ParseResult.Pointer([field, ...(isOpen(field) ? inside : [])], undefined, issue)
    })
    const ast = new SchemaAST.TypeLiteral([], [], { [SchemaAST.TitleAnnotationId]: `${tag} (Constructor)` })
    return ParseResult.parseError(
      first === undefined
        ? new ParseResult.Type(ast, undefined)
        : new ParseResult.Composite(ast, undefined, [first, ...more])
    )
  }
