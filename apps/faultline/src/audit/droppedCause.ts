/** The rule for handlers that fail with a new error and drop the old one. The linter plugin runs it too. */
import type { Node } from "@babel/types"
import { type Callable, functionOf, resultsOf, type Scope } from "../source/functions.ts"
import type { Handler } from "../source/handlers.ts"
import { kindOfTag } from "../source/kindOf.ts"
import {
  accessOf,
  type Ancestors,
  contains,
  isCall,
  isCast,
  isFunction,
  isReference,
  keyOf,
  lastNameOf,
  lineOf,
  pathOf,
  walk
} from "../source/syntax.ts"
import { type Finding, finding, within } from "./Finding.ts"

/** The handler passes the failure on, reads only its text, or only tests it. */
type Use = "passed" | "text" | "tested"

const isLogCall = (node: Node): boolean =>
  isCall(node) &&
  /(^|\.)(console|log\w*|capture\w+|annotate\w+)(\.|$)/i.test(pathOf(node.callee)?.join(".") ?? "")

const isTest = (node: Node, ancestors: Ancestors): boolean => {
  const parent = ancestors.at(-1)!
  return (
    (parent.type === "BinaryExpression" && parent.operator !== "+") ||
    parent.type === "UnaryExpression" ||
    (parent.type === "SwitchStatement" && parent.discriminant === node) ||
    ancestors.some((each, index) => "test" in each && each.test === (ancestors[index + 1] ?? node))
  )
}

/** How many calls of the project's own functions a failure is followed through. */
const maxCalls = 3

/** Each mention of a parameter in a function's body, with what is done with it there. */
const usesOf = (run: Callable, index: number, calls = 0): ReadonlyMap<Node, Use> => {
  const useOf = (node: Node, ancestors: Ancestors): Use => {
    const parent = ancestors.at(-1)
    if (parent === undefined || ancestors.some(isLogCall)) return "passed"
    if (isTest(node, ancestors)) return "tested"
    const onwards = (): Use => useOf(parent, ancestors.slice(0, -1))
    const member = accessOf(parent)?.name
    const callee = isCall(parent) ? (lastNameOf(parent.callee) ?? "") : ""
    if (isCast(parent) || callee === "squash" || /^(cause|failure|left)$/.test(member ?? "")) return onwards()
    if (member === "message" || member === "toString") return "text"
    // Any other member that is read, and not just tested, was chosen to be kept.
    if (member !== undefined) return onwards() === "tested" ? "tested" : "passed"
    if (/^(Template|Binary)/.test(parent.type) || /^(String|pretty|stringify)$/.test(callee)) return "text"
    if (!isCall(parent) || calls >= maxCalls) return "passed"
    const helper = functionOf(run, parent.callee)
    const position = parent.arguments.findIndex((each) => each === node)
    const inner = helper && position >= 0 && [...usesOf(helper, position, calls + 1).values()]
    return !inner || inner.includes("passed") ? "passed" : inner.includes("text") ? "text" : "tested"
  }
  const parameter = run.params[index] ?? run.params.find(({ type }) => type === "RestElement")
  if (parameter === undefined) return new Map()
  if (parameter.type === "ObjectPattern")
    return new Map(parameter.properties.map((each) => [each, keyOf(each) === "message" ? "text" : "passed"]))
  if (parameter.type !== "Identifier") return new Map([[parameter, "passed"]])
  const uses = new Map<Node, Use>()
  walk(run.body, (node, ancestors) => {
    if (isFunction(node) && node.params.some((each) => lastNameOf(each) === parameter.name)) return false
    if (node.type === "Identifier" && node.name === parameter.name && isReference(node, ancestors.at(-1)))
      uses.set(node, useOf(node, ancestors))
    return true
  })
  return uses
}

/** The errors that code outside Effect throws, rejects with or fails with. */
const raisedIn = (body: Node): ReadonlyArray<Node> => {
  const raised: Array<Node> = []
  walk(body, (node) => {
    const isRaise = isCall(node) && /^(fail|die|reject)$/.test(lastNameOf(node.callee) ?? "")
    const isYield = node.type === "YieldExpression" && node.argument?.type === "NewExpression"
    const error = isRaise ? node.arguments[0] : (isYield || node.type === "ThrowStatement") && node.argument
    if (error) raised.push(...resultsOf(error))
    return !error && !isFunction(node) && node.type !== "CatchClause"
  })
  return raised
}

/** The name of a new error, for a message. A value that says "no error", such as `null`, has none. */
const errorName = (node: Node): string | undefined => {
  if (isCall(node) && /^(to)?String$/.test(lastNameOf(node.callee) ?? "")) return "a new value"
  if (node.type === "NewExpression" || isCall(node))
    return pathOf(node.callee)
      ?.join(".")
      .replace(/\.make$/, "")
  return ["ObjectExpression", "StringLiteral", "TemplateLiteral"].includes(node.type)
    ? "a new value"
    : undefined
}

/** The errors that an effect fails with, where that is how it ends. */
const failuresOf = (scope: Scope, node: Node, calls = 0): ReadonlyArray<Node> => {
  if (!isCall(node))
    return node.type === "NewExpression" && lastNameOf(node.callee) !== "Response" ? [node] : []
  const name = lastNameOf(node.callee) ?? ""
  const last = node.arguments.at(-1)
  const results = last === undefined ? [] : resultsOf(isFunction(last) ? last.body : last)
  if (/^(fail|failSync|die|dieSync|dieMessage)$/.test(name)) return results
  if (/^(pipe|gen|suspend|flatMap|andThen|zipRight)$/.test(name))
    return results.flatMap((each) => failuresOf(scope, each, calls))
  // A helper counts if all that it does is fail.
  const helper = calls < maxCalls ? functionOf(scope, node.callee) : undefined
  const ends = helper ? resultsOf(helper.body).map((each) => failuresOf(helper, each, calls + 1)) : []
  return ends.every((errors) => errors.length > 0) ? ends.flat() : []
}

/** What ran before the Effect function that takes the handler: the earlier steps of its pipe, or its first argument. */
const earlierSteps = ({ scope, site: call }: Handler): ReadonlyArray<Node> => {
  if (!isCall(call)) return []
  const flatten = (step: Node): ReadonlyArray<Node> => {
    if (!isCall(step) || lastNameOf(step.callee) !== "pipe") return [step]
    const subject = accessOf(step.callee)?.object
    return [...(subject ? [subject] : []), ...step.arguments].flatMap((each) =>
      each === call ? [each] : flatten(each)
    )
  }
  const steps = flatten(scope.ancestors.at(-1) ?? call)
  const position = steps.indexOf(call)
  return position > 0 ? steps.slice(0, position) : call.arguments.slice(0, -1).flatMap(flatten)
}

const stepName = (step: Node): string => (isCall(step) ? pathOf(step.callee) : pathOf(step))?.join(".") ?? ""

/** An earlier step has looked at the failure, as a rule to log it. */
const isObserver = (step: Node): boolean =>
  /(^|\.)(tapError\w*|tapCause\w*|tapDefect|onError)$/.test(stepName(step))

/** The next step, or the call around it, discards the new error. No report would show its cause. */
const isDiscarded = ({ scope: { ancestors }, site }: Handler): boolean => {
  const parent = ancestors.at(-1)
  const around = parent && accessOf(parent) ? ancestors.at(-2) : parent
  if (!isCall(site) || !isCall(around)) return false
  const steps: ReadonlyArray<Node> = around.arguments
  const next = lastNameOf(around.callee) === "pipe" ? steps[steps.indexOf(site) + 1] : around
  return next !== undefined && /\.(orElseSucceed|ignore|option)$/.test(stepName(next))
}

/** In `e instanceof Error ? e : new Error(String(e))`, what is no `Error` has little but its text. */
const isErrorTest = (node: Node): boolean =>
  node.type === "BinaryExpression" && node.operator === "instanceof" && lastNameOf(node.right) === "Error"

/** The failure only says that a value is absent, so there is nothing to keep. */
const isAbsence = (step: Node): boolean =>
  /(^|\.)(from(Nullable|NullishOr|Option)|Option\.\w+|head|findFirst)$/.test(stepName(step))

/** On Effect 3, `Effect.flatten` turns an empty `Option` into a failure. */
const isFlatten = (step: Node): boolean => !isCall(step) && stepName(step).endsWith(".flatten")

/** These errors hold nothing but their tag. */
const isEmptyTag = (tag: string): boolean => /^(NoSuchElement|Timeout)(Exception|Error)$/.test(tag)

const answers = ["not_found", "permission_denied", "unauthenticated", "already_exists", "rate_limited"]

/**
 * Whether one expected error replaces another, as a `Forbidden` may replace a `NotFound`. There is no root
 * cause to keep.
 */
const replacesExpectedError = (tag: string, name: string): boolean =>
  answers.includes(kindOfTag(tag) ?? "") && [...answers, "invalid_argument"].includes(kindOfTag(name) ?? "")

/** In a handler that keeps other failures, a branch that tells one apart and gives the caller its answer. */
const isAnswer = (name: string): boolean =>
  [...answers, "invalid_argument", "conflict"].includes(kindOfTag(name) ?? "")

/** The name of the error that replaces the failure without keeping it. */
const replacementIn = ({ returns, run }: Handler, uses: ReadonlyMap<Node, Use>): string | undefined => {
  const results = returns === "raises" ? raisedIn(run.body) : resultsOf(run.body)
  const passed = [...uses].flatMap(([node, use]) => (use === "passed" ? node : []))
  const holds = (result: Node, node: Node): boolean =>
    result.start! <= node.start! && node.end! <= result.end!
  // A failure that is passed on outside the results, as to a log, is kept for all of them.
  if (!passed.every((node) => results.some((result) => holds(result, node)))) return undefined
  const dropping = results.filter((result) => !passed.some((node) => holds(result, node)))
  const firstName = (calls: number): string | undefined =>
    dropping.flatMap((result) =>
      (returns === "effect" ? failuresOf(run, result, calls) : [result])
        .flatMap((error) => errorName(error) ?? [])
        .filter((name) => passed.length === 0 || result === results.at(-1) || !isAnswer(name))
    )[0]
  // A baseline knows the finding by this name, so an error in the handler itself comes before a helper's.
  return firstName(maxCalls) ?? firstName(0)
}

/** The function that makes the new error: the handler, or the helper to which it only hands the failure. */
const makerOf = (run: Callable, uses: ReadonlyMap<Node, Use>): Callable => {
  const [result, other] = resultsOf(run.body)
  const isHandOver = other === undefined && isCall(result) && result.arguments.some((each) => uses.has(each))
  const helper = isHandOver && run.helper === undefined ? functionOf(run, result.callee) : undefined
  // A helper that takes text is not at fault, nor is one that gives text.
  const isMaker = helper && contains(helper.body, ({ type }) => type === "NewExpression")
  return isMaker ? helper : run
}

/** The journal sees only failures that Effect raises. */
const isUnseen = ({ operator }: Handler): boolean => !operator.includes(".") || operator.includes(".try")

export interface Drop {
  /** The finding at the handler. */
  readonly found: Finding
  /** The finding at the helper that drops the cause, if that is not written in place. */
  readonly atHelper: Finding | undefined
}

export const droppedCause = (handler: Handler): Drop | undefined => {
  const { anchor, operator, returns, run, scope, site, tags } = handler
  if (returns === "kept") return undefined
  const uses = usesOf(run, 0)
  const name = replacementIn(handler, uses)
  if (name === undefined) return undefined
  if (tags.length > 0 && tags.every((tag) => isEmptyTag(tag) || replacesExpectedError(tag, name)))
    return undefined
  const earlier = earlierSteps(handler)
  const isFromOption = earlier.length === 1 ? earlier.every(isAbsence) : earlier.slice(-1).some(isFlatten)
  if (isFromOption || earlier.some(isObserver) || isDiscarded(handler)) return undefined
  if (site.type === "VariableDeclarator" && contains(site, isObserver)) return undefined
  const caught = tags.length > 0 ? tags.join(" or ") : "the failure"
  const kinds = new Set(uses.values())
  if (kinds.has("passed") && contains(run.body, isErrorTest)) return undefined
  const loss = kinds.has("text") ? "keeps only the text of the original" : "drops the original"
  const ending = `${loss}${kinds.has("passed") ? " in that branch" : ""}.`
  const found = finding("dropped-cause", {
    impact: isUnseen(handler) ? "lost" : "recovered",
    file: scope.file,
    line: lineOf(anchor),
    message: `${operator} replaces ${caught} with ${name}, and ${ending}`,
    subject: within(scope.ancestors, `${operator} to ${name}`)
  })
  const maker = makerOf(run, uses)
  const { helper } = maker
  const atHelper = helper && {
    ...found,
    file: maker.file,
    line: helper.line,
    message: `${helper.name} makes a new error, and ${ending}`,
    subject: `the helper ${helper.name}`
  }
  return { found, atHelper }
}
