/** How a file is formatted, so that new code looks like the code around it. */
import type { Source } from "../source/parse.ts"
import { textOf } from "../source/syntax.ts"

export interface Style {
  readonly newline: string
  /** One level of indentation. */
  readonly indent: string
  readonly semicolon: string
  readonly trailingComma: string
  /** A string literal in the file's quotes. The text holds no quote itself. */
  readonly quote: (text: string) => string
}

export const styleOf = ({ program, text }: Source): Style => {
  const first = program.body.find((statement) => statement.type === "ImportDeclaration")
  const mark = first === undefined ? '"' : text[first.source.start!]!
  return {
    newline: /\r\n|\n|\r/.exec(text)?.[0] ?? "\n",
    indent: /[{(][\r\n]+(\t| {2,4})[^\s*]/.exec(text)?.[1] ?? "  ",
    semicolon: first !== undefined && textOf(text, first).endsWith(";") ? ";" : "",
    trailingComma: /,[\r\n]+[ \t]*[})\]]/.test(text) ? "," : "",
    quote: (content) => `${mark}${content}${mark}`
  }
}

export const lineStart = (text: string, offset: number): number => {
  let start = offset
  while (start > 0 && !"\r\n\uFEFF".includes(text[start - 1]!)) start--
  return start
}

/** The indentation of the line that holds the offset. */
export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))![0]

export const startsLine = (text: string, offset: number): boolean =>
  text.slice(lineStart(text, offset), offset).trim() === ""
