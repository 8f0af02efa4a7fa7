/** Adds the imports that the new code needs, and removes those that only the old code used. */
import type { Identifier, ImportDeclaration, Node } from "@babel/types"
import type { Names } from "../source/names.ts"
import { parseSource, type Source } from "../source/parse.ts"
import { isReference, walk } from "../source/syntax.ts"
import {
  applyEdits,
  type Edit,
  indentAt,
  insert,
  lineStart,
  replace,
  startsLine,
  type Style
} from "./edit.ts"
import type { Major } from "./major.ts"

export const importsIn = ({ program }: Source): ReadonlyArray<ImportDeclaration> =>
  program.body.filter((statement) => statement.type === "ImportDeclaration")

/** Every name that the code outside the imports declares or refers to. */
const namesUsedIn = ({ program }: Source): ReadonlySet<string> => {
  const used = new Set<string>()
  walk(program, (node, ancestors) => {
    const isName = node.type === "Identifier" || node.type === "JSXIdentifier"
    if (isName && isReference(node, ancestors.at(-1))) used.add(node.name)
    return node.type !== "ImportDeclaration"
  })
  return used
}

/** The rest of the line from an offset, with its end, if it holds no code. */
const blankRest = (text: string, offset: number): string | undefined =>
  /^[ \t]*(\/\/[^\r\n]*)?(\r\n|\n|\r)/.exec(text.slice(offset, offset + 1000))?.[0]

/** Removes a node and its comma, and its line too if nothing else is on it. */
const removal = (text: string, node: Node): Edit => {
  const end = node.end! + /^((\s|\/\*[^*]*\*\/)*,)?[ \t]*/.exec(text.slice(node.end!))![0].length
  const rest = blankRest(text, end)
  if (startsLine(text, node.start!) && rest?.trim() === "")
    return replace(lineStart(text, node.start!), end + rest.length, "")
  const comma =
    text[end] === "}" ? /,[ \t]*$/.exec(text.slice(lineStart(text, node.start!), node.start!)) : null
  return comma === null
    ? replace(node.start!, end, "")
    : replace(node.start! - comma[0].length, node.end!, "")
}

export interface Imports {
  /** The file's name for a module. Asking for one imports it. */
  readonly use: (module: "Fault" | "Reason" | "Sensitivity" | "Schema") => string
  /** Takes the text with its code edited, and returns it with its imports in step. */
  readonly update: (text: string) => string
}

export const makeImports = (source: Source, names: Names, style: Style, major: Major): Imports => {
  const { file } = source
  const before = namesUsedIn(source)
  const specifiers = importsIn(source).flatMap((statement) =>
    statement.specifiers.map((each) => ({
      local: each.local as Identifier,
      isValue: statement.importKind !== "type" && !("importKind" in each && each.importKind === "type")
    }))
  )
  const added = new Map<string, string>()

  const use = (module: string): string => {
    const existing = specifiers.find(({ isValue, local }) => {
      const target = isValue ? names.resolve(file, local) : undefined
      return (
        target?._tag === "Imported" && target.name === module && /^(effect|faultline)(\/|$)/.test(target.from)
      )
    })
    if (existing !== undefined) return existing.local.name
    const isTaken = before.has(module) || specifiers.some(({ local }) => local.name === module)
    const local = isTaken ? `${module === "Schema" ? "Effect" : "Faultline"}${module}` : module
    added.set(module, local)
    return local
  }

  const additions = (edited: Source): ReadonlyArray<Edit> => {
    const { program, text } = edited
    const statements = importsIn(edited)
    const end = statements.findIndex(
      (each) => program.body[program.body.indexOf(each) + 1]?.type !== "ImportDeclaration"
    )
    const leading = statements.slice(0, end + 1)
    // Packages are usually imported before the project's own files.
    const last = leading.findLast((each) => /^(?!@\/)[@\w]/.test(each.source.value)) ?? leading.at(-1)!
    const rest = blankRest(text, last.end!)
    const line = (clause: string, from: string): Edit =>
      insert(
        last.end! + (rest?.length ?? 0),
        `${rest === undefined ? style.newline : ""}import ${clause} from ${style.quote(from)}${style.semicolon}${style.newline}`
      )
    const named = (modules: ReadonlyArray<string>, from: string): ReadonlyArray<Edit> => {
      const list = modules
        .filter((each) => added.has(each))
        .map((each) => (added.get(each) === each ? each : `${each} as ${added.get(each)}`))
      const final = statements
        .find((each) => each.source.value === from && each.importKind !== "type")
        ?.specifiers.at(-1)
      if (list.length === 0) return []
      if (final?.type !== "ImportSpecifier") return [line(`{ ${list.join(", ")} }`, from)]
      const gap = startsLine(text, final.start!) ? `,${style.newline}${indentAt(text, final.start!)}` : ", "
      return [insert(final.end!, gap + list.join(gap))]
    }
    const isByModule = added.has("Schema") && !statements.some((each) => each.source.value === "effect")
    return [
      ...(isByModule ? [line(`* as ${added.get("Schema")}`, "effect/Schema")] : named(["Schema"], "effect")),
      ...named(["Fault", "Reason", "Sensitivity"], major === 3 ? "faultline/v3" : "faultline")
    ]
  }

  const withoutUnused = (edited: Source, used: ReadonlySet<string>): string => {
    for (const statement of importsIn(edited)) {
      const unused = statement.specifiers.find(({ local }) => before.has(local.name) && !used.has(local.name))
      if (unused === undefined) continue
      const text = applyEdits(edited.text, [
        removal(edited.text, statement.specifiers.length === 1 ? statement : unused)
      ])
      return withoutUnused(parseSource(file, text), used)
    }
    return edited.text
  }

  return {
    use,
    // Each step parses its input, so an edit that broke the syntax is never written.
    update: (text) => {
      const complete = parseSource(file, applyEdits(text, additions(parseSource(file, text))))
      return withoutUnused(complete, namesUsedIn(complete))
    }
  }
}
