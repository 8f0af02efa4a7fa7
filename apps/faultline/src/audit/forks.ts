/** The rule for fibers that are started and forgotten. */
import type { Node } from "@babel/types"
import { definitionOf, type Scope } from "../source/functions.ts"
import { endingsOf } from "../source/names.ts"
import { bare, contains, isCall, isReference, lastNameOf, lineOf, pathOf } from "../source/syntax.ts"
import { type Finding, finding, within } from "./Finding.ts"

const forks = endingsOf(["fork", "forkChild", "forkDaemon", "forkDetach", "forkScoped", "forkIn", "runFork"])

/** The functions that handle a failure, log it or hand it to other code. */
const handling =
  /^(catch|ignore|orElse|match|tap(Error|Cause|Defect)|on(Error|Exit)$|(await|exit|either|result|option|background|observe|into\w*|complete)$)/

/** Whether the code names such a function, itself or in the project's declarations that it names. */
const hasHandler = (scope: Scope, root: Node, depth: number): boolean =>
  contains(root, (node, ancestors) => {
    const path = isReference(node, ancestors.at(-1)) ? pathOf(node) : undefined
    if (path === undefined) return false
    if (handling.test(scope.names.nameOf(scope.file, node)?.split(".").at(-1) ?? "")) return true
    const definition = depth > 0 ? definitionOf(scope, node) : undefined
    return definition !== undefined && hasHandler(definition, definition.node, depth - 1)
  })

export const unhandledFork = (scope: Scope, statement: Node): Finding | undefined => {
  if (statement.type !== "ExpressionStatement") return undefined
  const value = bare(statement.expression)
  const call = ("argument" in value && value.argument) || value
  if (!isCall(call)) return undefined
  const step = lastNameOf(call.callee) === "pipe" ? (call.arguments.at(-1) ?? call) : call
  const name = scope.names.nameOf(scope.file, isCall(step) ? step.callee : step, forks)
  if (!name?.startsWith("Effect.") || hasHandler(scope, call, 2)) return undefined
  return finding("unhandled-fork", {
    file: scope.file,
    line: lineOf(statement),
    message: `${name} starts a fiber that is not kept, and that has no handler for its failure.`,
    subject: within(scope.ancestors, name)
  })
}
