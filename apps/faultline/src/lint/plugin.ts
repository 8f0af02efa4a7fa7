/**
 * The rule `dropped-cause` as a plugin for ESLint and oxlint. It reads the linter's text with the
 * audit's own parser, so all three report the same places.
 */
import { resolve } from "node:path"
import { droppedCause } from "../audit/droppedCause.ts"
import { handlersAt } from "../source/handlers.ts"
import { silencesIn } from "../audit/silence.ts"
import { makeLocate } from "../source/locate.ts"
import { makeNames } from "../source/names.ts"
import { makePackages } from "../source/packages.ts"
import { parseSource, type Source } from "../source/parse.ts"
import { walk } from "../source/syntax.ts"
import type { Plugin } from "./types.d.ts"

interface Position {
  readonly line: number
  readonly column: number
}

/** The part of a linter's context that the rule uses. */
interface Context {
  readonly filename: string
  readonly sourceCode: { readonly text: string }
  readonly report: (problem: { message: string; loc: { start: Position; end: Position } }) => void
}

/** Every Effect function that takes a handler has one of these in its name. */
const mayHaveHandler = /mapError|mapBoth|catch|orElse|orDieWith|matchEffect/

/** The linter reports a syntax error itself. */
const parseIfSound = (file: string, text: string): Source | undefined => {
  try {
    return parseSource(file, text)
  } catch {
    return undefined
  }
}

const lint = (context: Context): void => {
  const { text } = context.sourceCode
  const source = mayHaveHandler.test(text) ? parseIfSound(resolve(context.filename), text) : undefined
  if (source === undefined) return
  // Nothing is kept between files, since an editor's linter lives on while they change.
  const names = makeNames(makeLocate(makePackages(), new Map()))
  const isSilenced = silencesIn(source)
  names.add(source)
  walk(source.program, (node, ancestors) => {
    for (const handler of handlersAt(source, names, node)) {
      const found = droppedCause(source.file, handler, ancestors)
      if (found === undefined || isSilenced(found)) continue
      const { end, start } = handler.anchor.loc!
      context.report({
        message: `${found.message} ${found.fix}`,
        loc: {
          start: { line: start.line, column: start.column },
          end: { line: end.line, column: end.column }
        }
      })
    }
  })
}

export default {
  meta: { name: "faultline" },
  rules: {
    "dropped-cause": {
      meta: {
        type: "problem",
        docs: { description: "Keep the original failure when a handler fails with a new error" }
      },
      create: (context) => ({ Program: () => lint(context as Context) })
    }
  }
} satisfies Plugin
