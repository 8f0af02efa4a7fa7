/** Finds the code that is handed a failure. */
import type { CallExpression, IfStatement, Node } from "@babel/types"
import { type Callable, callableOf, functionOf, localBinding, type Scope } from "./functions.ts"
import { endingsOf } from "./names.ts"
import {
  accessOf,
  contains,
  isCall,
  isFunction,
  keyOf,
  lastNameOf,
  objectOf,
  stringOf,
  valueOf
} from "./syntax.ts"

/**
 * A handler returns a new `error`, or an `effect` that may fail with one. Code outside Effect `raises` one. The
 * `Fault` functions `keep` the original.
 */
export type Returns = "error" | "effect" | "raises" | "kept"

/** The handler is the last argument, an option of this name, the argument after the tags, or each member of an object. */
type Position = "last" | "catch" | "onFailure" | "tag" | "tags"

// oxfmt-ignore
const operators: Readonly<Record<string, readonly [Position, Returns]>> = {
  mapError:         ["last", "error"],
  mapErrorEager:    ["last", "error"],
  orElseFail:       ["last", "error"],
  orDieWith:        ["last", "error"],
  mapBoth:          ["onFailure", "error"],
  try:              ["catch", "error"],
  tryPromise:       ["catch", "error"],
  tryMap:           ["catch", "error"],
  tryMapPromise:    ["catch", "error"],
  catch:            ["last", "effect"],
  catchEager:       ["last", "effect"],
  catchAll:         ["last", "effect"],
  catchCause:       ["last", "effect"],
  catchAllCause:    ["last", "effect"],
  catchDefect:      ["last", "effect"],
  catchAllDefect:   ["last", "effect"],
  catchIf:          ["last", "effect"],
  catchFilter:      ["last", "effect"],
  orElse:           ["last", "effect"],
  matchEffect:      ["onFailure", "effect"],
  matchCauseEffect: ["onFailure", "effect"],
  catchTag:         ["tag", "effect"],
  catchTags:        ["tags", "effect"]
}

const table: ReadonlyMap<string, readonly [Position, Returns]> = new Map([
  ...["Effect", "Stream", "Layer"].flatMap((module) =>
    Object.entries(operators).map(([name, row]) => [`${module}.${name}`, row] as const)
  ),
  ["Either.try", ["catch", "error"]],
  ["Result.try", ["catch", "error"]],
  ["Fault.intoAs", ["last", "kept"]],
  ["Fault.wrapAs", ["last", "kept"]],
  ["Fault.convert", ["tags", "kept"]],
  ["Fault.try", ["catch", "kept"]],
  ["Fault.tryPromise", ["catch", "kept"]]
])

const endings = endingsOf([...table.keys()])

export interface Handler {
  /** Such as `Effect.mapError`. */
  readonly operator: string
  /** The call or the statement that hands it the failure. */
  readonly site: Node
  /** The scope of `site`. It holds only while the walk is there. */
  readonly scope: Scope
  /** Where a finding points: the Effect function, or the member that holds the handler. */
  readonly anchor: Node
  readonly run: Callable
  readonly returns: Returns
  /** The tags that it catches. None means any failure. */
  readonly tags: ReadonlyArray<string>
}

const tagsIn = (node: Node): ReadonlyArray<string> =>
  (node.type === "ArrayExpression" ? node.elements : [node]).flatMap((each) => stringOf(each) ?? [])

const candidates = (
  call: CallExpression,
  position: Position
): ReadonlyArray<readonly [anchor: Node, handler: Node, tags: ReadonlyArray<string>]> => {
  const last = call.arguments.at(-1)
  if (last === undefined) return []
  if (position === "last") return [[call.callee, last, []]]
  if (position === "tag") {
    const handler = call.arguments[call.arguments.findLastIndex((each) => tagsIn(each).length > 0) + 1]
    const tags = call.arguments.flatMap(tagsIn)
    return [[call.callee, tags.length > 0 && handler ? handler : last, tags]]
  }
  return call.arguments
    .flatMap((each) => objectOf(each)?.properties ?? [])
    .filter((member) => position === "tags" || keyOf(member) === position)
    .map((member) => [member, valueOf(member), position === "tags" ? [keyOf(member) ?? ""] : []])
}

const callbacks = endingsOf(["callback", "async"])

/** Whether a function takes the error of a callback API, as a listener or in the manner of Node. */
const takesCallbackError = ({ ancestors, file, names }: Scope, parameter: Node | undefined): boolean => {
  const parent = ancestors.at(-1)
  const isListener =
    (isCall(parent) && stringOf(parent.arguments[0]) === "error") ||
    (parent?.type === "AssignmentExpression" && lastNameOf(parent.left) === "onerror")
  const isErrorFirst =
    isCall(parent) &&
    !endings.has(lastNameOf(parent.callee) ?? "") &&
    /^(err|error|cause)$/.test((parameter && lastNameOf(parameter)) ?? "")
  return (
    (isListener || isErrorFirst) &&
    ancestors.some(
      (each) =>
        isCall(each) && /^Effect\.(callback|async)$/.test(names.nameOf(file, each.callee, callbacks) ?? "")
    )
  )
}

const outcomes = endingsOf(["result", "either", "exit"])

/** The branch for a failure that `Effect.result` or its like has put in a variable. */
const failureBranch = (scope: Scope, site: IfStatement): ReadonlyArray<Handler> => {
  const { consequent, test } = site
  const isTagTest =
    test.type === "BinaryExpression" &&
    test.operator === "===" &&
    /^(Failure|Left)$/.test(stringOf(test.right) ?? "")
  const isGuard = isCall(test) && /^is(Failure|Left)$/.test(lastNameOf(test.callee) ?? "")
  const subject = isTagTest ? accessOf(test.left)?.object : isGuard ? test.arguments[0] : undefined
  const variable = subject?.type === "Identifier" ? localBinding(scope.ancestors, subject.name) : undefined
  let operator = ""
  const isOutcome = (node: Node): boolean =>
    /^Effect\.(result|either|exit)$/.test((operator = scope.names.nameOf(scope.file, node, outcomes) ?? ""))
  if (variable?.type !== "VariableDeclarator" || !contains(variable, isOutcome)) return []
  const run = { ...scope, params: [variable.id], body: consequent }
  return [{ operator, scope, site: variable, anchor: test, run, returns: "raises", tags: [] }]
}

export const handlersAt = (scope: Scope, site: Node): ReadonlyArray<Handler> => {
  const raising = (operator: string, anchor: Node, run: Callable | undefined): ReadonlyArray<Handler> =>
    run === undefined ? [] : [{ operator, scope, site, anchor, run, returns: "raises", tags: [] }]
  if (site.type === "IfStatement") return failureBranch(scope, site)
  if (site.type === "CatchClause")
    return raising("A catch block", site, {
      ...scope,
      params: site.param ? [site.param] : [],
      body: site.body
    })
  if (isFunction(site) && takesCallbackError(scope, site.params[0]))
    return raising("A callback", site, callableOf(scope, site))
  if (!isCall(site)) return []
  const operator = scope.names.nameOf(scope.file, site.callee, endings) ?? ""
  const row = table.get(operator)
  if (row === undefined) {
    const { callee } = site
    const [first] = site.arguments
    return first !== undefined && "property" in callee && lastNameOf(callee) === "catch"
      ? raising("A promise's catch", callee.property, functionOf(scope, first))
      : []
  }
  const [position, returns] = row
  return candidates(site, position).flatMap(([anchor, node, tags]) => {
    const run = functionOf(scope, node)
    return run === undefined ? [] : [{ operator, scope, site, anchor, run, returns, tags }]
  })
}
