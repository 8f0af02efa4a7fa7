/** Finds the functions that are handed a failure. */
import type { CallExpression, Function as FunctionNode, Node } from "@babel/types"
import { declarationIn } from "./bindings.ts"
import { endingsOf, type Names } from "./names.ts"
import type { Source } from "./parse.ts"
import {
  bare,
  firstCallee,
  isCall,
  isFunction,
  keyOf,
  lastNameOf,
  objectOf,
  stringOf,
  valueOf
} from "./syntax.ts"

/**
 * A handler returns a new `error`, or an `effect` that may fail with one. The `Fault` functions `keep` the
 * original.
 */
export type Returns = "error" | "effect" | "kept"

/** The handler is the last argument, an option of this name, the argument after the tags, or each member of an object. */
type Position = "last" | "catch" | "onFailure" | "tag" | "tags"

// oxfmt-ignore
const operators: Readonly<Record<string, readonly [Position, Returns]>> = {
  mapError:       ["last", "error"],
  mapErrorEager:  ["last", "error"],
  orElseFail:     ["last", "error"],
  orDieWith:      ["last", "error"],
  mapBoth:        ["onFailure", "error"],
  try:            ["catch", "error"],
  tryPromise:     ["catch", "error"],
  tryMap:         ["catch", "error"],
  tryMapPromise:  ["catch", "error"],
  catch:          ["last", "effect"],
  catchEager:     ["last", "effect"],
  catchAll:       ["last", "effect"],
  catchCause:     ["last", "effect"],
  catchAllCause:  ["last", "effect"],
  catchDefect:    ["last", "effect"],
  catchAllDefect: ["last", "effect"],
  catchIf:        ["last", "effect"],
  catchFilter:    ["last", "effect"],
  orElse:         ["last", "effect"],
  matchEffect:    ["onFailure", "effect"],
  catchTag:       ["tag", "effect"],
  catchTags:      ["tags", "effect"]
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
  readonly call: CallExpression
  /** Where a finding points: the Effect function, or the member that holds the handler. */
  readonly anchor: Node
  readonly run: FunctionNode
  readonly returns: Returns
  /** The tags that it catches. None means any failure. */
  readonly tags: ReadonlyArray<string>
}

/** The function that an expression is, or names at the top of the same file. */
export const functionOf = (source: Source, node: Node): FunctionNode | undefined => {
  const written = bare(node)
  const declared =
    written.type === "Identifier" ? declarationIn(source.program, written.name, "value") : written
  const value = declared && bare(declared)
  const isWrapped = isCall(value) && /^fn(Untraced)?$/.test(lastNameOf(firstCallee(value)) ?? "")
  const run = isWrapped ? value.arguments[0] : value
  return run && isFunction(run) ? run : undefined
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

export const handlersAt = (source: Source, names: Names, call: Node): ReadonlyArray<Handler> => {
  if (!isCall(call)) return []
  const operator = names.nameOf(source.file, call.callee, endings) ?? ""
  const row = table.get(operator)
  if (row === undefined) return []
  const [position, returns] = row
  return candidates(call, position).flatMap(([anchor, node, tags]) => {
    const run = functionOf(source, node)
    return run === undefined ? [] : [{ operator, call, anchor, run, returns, tags }]
  })
}
