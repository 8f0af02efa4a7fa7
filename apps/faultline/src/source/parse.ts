import { parse, type ParserPlugin } from "@babel/parser"
import type { Comment, Program } from "@babel/types"

/** A parsed file. Nothing in it is ever run. */
export interface Source {
  /** The absolute path. */
  readonly file: string
  readonly text: string
  readonly program: Program
  readonly comments: ReadonlyArray<Comment>
}

const proposals: Array<ParserPlugin> = [
  "decorators",
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "explicitResourceManagement"
]

/** Babel also reports these, which TypeScript allows or which leave the syntax sound. */
const harmless =
  /Redeclaration|Duplicate|Strict|ParameterDecorator|DeclarationMissingInitializer|Override|Abstract|ImportAttributesUseAssert/

/** Throws an error whose message says where the syntax breaks. */
export const parseSource = (file: string, text: string): Source => {
  // In a .ts file, `<T>value` is a cast and not an element.
  const jsx: Array<ParserPlugin> = /\.[cm]?ts$/.test(file) ? [] : ["jsx"]
  // Babel takes `#!` at the very start only. A comment of the same length keeps every offset.
  const { comments, errors, program } = parse(text.replace(/^\uFEFF#!/, " //"), {
    sourceType: "module",
    plugins: [["typescript", { dts: /\.d\.[cm]?ts$/.test(file) }], ...jsx, ...proposals],
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
    attachComment: false,
    // An edit must know where an argument's parentheses end.
    createParenthesizedExpressions: true,
    errorRecovery: true
  })
  const fault = errors?.find(({ reasonCode }) => !harmless.test(reasonCode))
  if (fault !== undefined) throw fault
  return { file, text, program, comments: comments ?? [] }
}
