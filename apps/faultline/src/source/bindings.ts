/** What a module's top-level names stand for, and what it exports. */
import { memoize } from "#core/values"
import type { Identifier, Node, Program, Statement, StringLiteral } from "@babel/types"
import { bare, isCall, keyOf, pathOf, stringOf } from "./syntax.ts"

/** A chain of names, in this module or among the exports of the module `from`. */
export interface Link {
  readonly from?: string | undefined
  readonly path: ReadonlyArray<string>
}

export interface Bindings {
  /** Imports, and constants that only rename something. */
  readonly aliases: ReadonlyMap<string, Link>
  readonly exports: ReadonlyMap<string, Link>
  /** The modules of `export * from`. */
  readonly stars: ReadonlyArray<string>
  /** Every module that this one imports from. */
  readonly imports: ReadonlyArray<string>
}

const nameOf = (node: Identifier | StringLiteral): string =>
  node.type === "Identifier" ? node.name : node.value

const unexported = (statement: Statement): Node =>
  statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration"
    ? (statement.declaration ?? statement)
    : statement

/** The names that a statement declares, each with its value, class, function or type. */
const declaredBy = (statement: Statement): ReadonlyArray<readonly [string, Node]> => {
  const node = unexported(statement)
  if (node.type !== "VariableDeclaration")
    return "id" in node && node.id?.type === "Identifier" ? [[node.id.name, node]] : []
  return node.declarations.flatMap(({ id, init }) =>
    id.type === "Identifier" && init ? [[id.name, init] as const] : []
  )
}

const isType = (node: Node): boolean =>
  node.type === "TSTypeAliasDeclaration" || node.type === "TSInterfaceDeclaration"

const declarationsOf = memoize((program: Program): ReadonlyMap<string, Node> => {
  const all = program.body.flatMap(declaredBy)
  return new Map(all.map(([name, node]) => [`${isType(node) ? "type" : "value"} ${name}`, node]))
})

/** A top-level declaration. A value and a type can share a name, so say which is meant. */
export const declarationIn = (program: Program, name: string, space: "value" | "type"): Node | undefined =>
  declarationsOf(program).get(`${space} ${name}`)

/** What `const name = value` renames, if that is all it does. */
const linkOf = (value: Node): Link | undefined => {
  const call = bare(value.type === "AwaitExpression" ? value.argument : value)
  const isLoad = isCall(call) && (call.callee.type === "Import" || pathOf(call.callee)?.join() === "require")
  const from = isLoad ? stringOf(call.arguments[0]) : undefined
  const path = from === undefined ? pathOf(value) : []
  return path && { from, path }
}

const renamedBy = (pattern: Node, link: Link): ReadonlyArray<readonly [string, Link]> => {
  if (pattern.type === "Identifier") return [[pattern.name, link]]
  if (pattern.type !== "ObjectPattern") return []
  return pattern.properties.flatMap((member) => {
    const key = keyOf(member)
    return member.type === "ObjectProperty" && key !== undefined
      ? renamedBy(member.value, { ...link, path: [...link.path, key] })
      : []
  })
}

export const bindingsOf = (program: Program): Bindings => {
  const aliases = new Map<string, Link>()
  const exports = new Map<string, Link>()
  const stars: Array<string> = []
  const imports: Array<string> = []
  for (const statement of program.body) {
    const from = "source" in statement ? statement.source?.value : undefined
    const node = unexported(statement)
    const renamed = (node.type === "VariableDeclaration" ? node.declarations : []).flatMap(({ id, init }) => {
      const link = init && linkOf(init)
      return link ? renamedBy(id, link) : []
    })
    for (const [name, link] of renamed) aliases.set(name, link)
    if (from !== undefined) imports.push(from)
    if (statement.type === "ImportDeclaration") {
      for (const each of statement.specifiers) {
        const name = each.type === "ImportSpecifier" ? nameOf(each.imported) : "default"
        aliases.set(each.local.name, { from, path: each.type === "ImportNamespaceSpecifier" ? [] : [name] })
      }
    } else if (statement.type === "ExportAllDeclaration") {
      stars.push(statement.source.value)
    } else if (statement.type === "ExportDefaultDeclaration") {
      const path = declaredBy(statement)[0]?.slice(0, 1) ?? pathOf(node)
      if (path !== undefined) exports.set("default", { path: path as ReadonlyArray<string> })
    } else if (statement.type === "ExportNamedDeclaration") {
      for (const [name] of [...declaredBy(statement), ...renamed]) exports.set(name, { path: [name] })
      for (const each of statement.specifiers)
        exports.set(nameOf(each.exported), {
          from,
          path: each.type === "ExportSpecifier" ? [nameOf(each.local)] : []
        })
    }
  }
  return { aliases, exports, stars, imports }
}
