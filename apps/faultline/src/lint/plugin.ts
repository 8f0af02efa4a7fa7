/**
 * The rule `dropped-cause` as a plugin for ESLint and oxlint. It reads the linter's text with the
 * audit's own parser, so all three find the same handlers. It sees one file at a time, so it reports a
 * helper where that is used.
 */
import type { SourceLocation } from "@babel/types"
import { resolve } from "node:path"
import { orUndefined } from "#core/values"
import { droppedCause } from "../audit/droppedCause.ts"
import { silencesIn } from "../audit/Finding.ts"
import { handlersAt } from "../source/handlers.ts"
import { makeLocate } from "../source/locate.ts"
import { makeNames } from "../source/names.ts"
import { makePackages } from "../source/packages.ts"
import { parseSource } from "../source/parse.ts"
import { walk } from "../source/syntax.ts"
import type { Plugin } from "./types.d.ts"

/** The part of a linter's context that the rule uses. */
interface Context {
  readonly filename: string
  readonly sourceCode: { readonly text: string }
  readonly report: (problem: { message: string; loc: SourceLocation }) => void
}

/** Every file with a handler has one of these words. */
const mayHaveHandler =
  /mapError|mapBoth|catch|orElse|orDieWith|match\w*Effect|\b(callback|async|result|either|exit)\b/

const lint = (context: Context): void => {
  const { text } = context.sourceCode
  if (!mayHaveHandler.test(text)) return
  // The linter reports a syntax error itself.
  const source = orUndefined(() => parseSource(resolve(context.filename), text))
  if (source === undefined) return
  // Nothing is kept between files, since an editor's linter lives on while they change.
  const names = makeNames(makeLocate(makePackages(), new Map()))
  const isSilenced = silencesIn(source)
  names.add(source)
  walk(source.program, (node, ancestors) => {
    for (const handler of handlersAt({ names, file: source.file, ancestors }, node)) {
      const { atHelper, found } = droppedCause(handler) ?? {}
      if (found === undefined || isSilenced(found)) continue
      if (atHelper !== undefined && silencesIn(names.sourceOf(atHelper.file)!)(atHelper)) continue
      context.report({ message: `${found.message} ${found.fix}`, loc: handler.anchor.loc! })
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
