/** Follows an expression to the function that it stands for, through scopes, imports and factories. */
import type { Function as FunctionNode, Node } from "@babel/types"
import type { Located, Names } from "./names.ts"
import {
  type Ancestors,
  bare,
  firstCallee,
  isCall,
  isFunction,
  keyOf,
  lastNameOf,
  pathOf,
  valueOf,
  walk
} from "./syntax.ts"

/** Where a name is looked up: in the nodes around it, and then in its file and the project. */
export interface Scope {
  readonly names: Names
  readonly file: string
  readonly ancestors: Ancestors
}

const bindersIn = (node: Node): ReadonlyArray<Node> => {
  if (isFunction(node)) return node.params
  if (node.type === "CatchClause") return node.param ? [node.param] : []
  if (node.type !== "BlockStatement") return []
  return node.body.flatMap<Node>((each) => (each.type === "VariableDeclaration" ? each.declarations : each))
}

/** The parameter, variable or function of this name, among those that the surrounding functions declare. */
export const localBinding = (ancestors: Ancestors, name: string): Node | undefined =>
  ancestors.flatMap(bindersIn).findLast((each) => lastNameOf(("id" in each && each.id) || each) === name)

/** A member of an object, or a static one of a class. */
const memberOf = (holder: Node | undefined, name: string): Node | undefined => {
  const value = holder && bare(holder)
  if (value?.type === "ObjectExpression")
    return value.properties.flatMap((each) => (keyOf(each) === name ? valueOf(each) : []))[0]
  const members = value?.type === "ClassDeclaration" ? value.body.body : []
  const member = members.find((each) => "static" in each && each.static && keyOf(each) === name)
  return member?.type === "ClassProperty" ? (member.value ?? undefined) : member
}

/** The project's own code that a chain of names stands for. */
export const definitionOf = (scope: Scope, node: Node): (Located & Scope) | undefined => {
  const [head, ...path] = pathOf(node) ?? []
  if (head === undefined) return undefined
  const local = localBinding(scope.ancestors, head)
  const start =
    local === undefined
      ? scope.names.declarationOf(scope.file, node)
      : { file: scope.file, node: local.type === "VariableDeclarator" ? local.init : local, rest: path }
  let found = start?.node ?? undefined
  for (const name of start?.rest ?? []) found = memberOf(found, name)
  // A parameter has no definition.
  if (start === undefined || found === undefined || (found === local && !isFunction(found))) return undefined
  const ancestors = local === undefined ? [] : scope.ancestors
  return { names: scope.names, file: start.file, node: found, ancestors }
}

/** The expressions that a function's body can return or throw. */
export const resultsOf = (node: Node): ReadonlyArray<Node> => {
  const value = bare(node)
  if (value.type === "ConditionalExpression") return [value.consequent, value.alternate].flatMap(resultsOf)
  if (value.type === "YieldExpression" && value.argument) return resultsOf(value.argument)
  if (value.type !== "BlockStatement") return [value]
  const results: Array<Node> = []
  walk(value, (each) => {
    const isExit = each.type === "ReturnStatement" || each.type === "ThrowStatement"
    if (isExit && each.argument) results.push(...resultsOf(each.argument))
    return !isFunction(each)
  })
  return results
}

/** Code that is given values, with the scope of its body. A `catch` block is one too. */
export interface Callable extends Scope {
  readonly params: ReadonlyArray<Node>
  readonly body: Node
  /** The name and the line of its declaration, unless it is written where it is used. */
  readonly helper?: { readonly name: string; readonly line: number } | undefined
}

export const callableOf = ({ ancestors, file, names }: Scope, run: FunctionNode): Callable => ({
  names,
  file,
  ancestors: [...ancestors, run],
  params: run.params,
  body: run.body
})

/** How many names and factories are followed, so that a cycle ends. */
const maxDepth = 4

/** The function that an expression is, names, or gets from a factory of the project. */
export const functionOf = (scope: Scope, node: Node, depth = 0): Callable | undefined => {
  const value = bare(node)
  if (isFunction(value)) return callableOf(scope, value)
  if (depth > maxDepth) return undefined
  if (isCall(value)) {
    if (/^fn(Untraced)?$/.test(lastNameOf(firstCallee(value)) ?? ""))
      return value.arguments[0] && functionOf(scope, value.arguments[0], depth + 1)
    const factory = functionOf(scope, value.callee, depth + 1)
    const [result, other] = factory === undefined ? [] : resultsOf(factory.body)
    const made = result && other === undefined ? functionOf(factory!, result, depth + 1) : undefined
    return made && { ...made, helper: made.helper ?? factory!.helper }
  }
  const definition = definitionOf(scope, value)
  const found = definition && functionOf(definition, definition.node, depth + 1)
  if (found === undefined || found.helper !== undefined) return found
  // The name is the declared one, however this file imports it.
  const target = definition!.ancestors.length === 0 ? scope.names.resolve(scope.file, value) : undefined
  const path = target?._tag === "Declared" ? target.path : pathOf(value)!
  return { ...found, helper: { name: path.join("."), line: definition!.node.loc!.start.line } }
}
