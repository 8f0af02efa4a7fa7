/** Follows the text of a caught error into the fields of a new one. */
import type { Node } from "@babel/types"
import { type Callable, functionOf } from "../source/functions.ts"
import type { Located } from "../source/names.ts"
import {
  accessOf,
  bare,
  isCall,
  isFunction,
  pathOf,
  keyOf,
  lastNameOf,
  lineOf,
  objectOf,
  textOf,
  valueOf,
  walk
} from "../source/syntax.ts"

/** A field of a new object, or the body of a response, that is given text of a caught error. */
export interface Flow {
  readonly file: string
  readonly line: number
  /** The class or the response's constructor, as the code names it. */
  readonly target: Located
  /** Absent for a response. */
  readonly field: string | undefined
  /** Whether `line` is that of a call which hands the text to a function of the project. */
  readonly isThroughCall: boolean
  /** The code that gives the text. */
  readonly code: string
  /** The tags that the handler catches. None means any failure. */
  readonly tags: ReadonlyArray<string>
}

/** The members of an error that hold free text. An id, a code or a status is not among them. */
const textMembers =
  /^(message|stack|cause|error|details?|description|body|data|response|stderr|stdout|sql|query)$/

/** The functions that make text of an error, by their names. */
const stringifiers = /^String$|stringify|inspect|pretty|squash|format|describe|message|text|toError/i

/** A `reason` is mostly the project's own word for a failure. It counts only where it goes straight into a response. */
const responseMembers = new RegExp(`${textMembers.source}|^reason$`)

const carries = (node: Node, caught: ReadonlySet<string>, members = textMembers): boolean => {
  const value = bare(node)
  const any = (nodes: ReadonlyArray<Node | null>): boolean =>
    nodes.some((each) => each && carries(each, caught, members))
  const access = accessOf(value)
  if (access !== undefined) return members.test(access.name) && any([access.object])
  if (isCall(value)) {
    const method = accessOf(value.callee)
    const isTextMethod = /^(toString|slice|substring|trim\w*|replace\w*|to\w+Case)$/.test(method?.name ?? "")
    return isTextMethod
      ? any([method!.object])
      : stringifiers.test(lastNameOf(value.callee) ?? "") && any(value.arguments)
  }
  switch (value.type) {
    case "Identifier":
      return caught.has(value.name)
    case "TemplateLiteral":
      return any(value.expressions)
    case "BinaryExpression":
      return value.operator === "+" && any([value.left, value.right])
    case "LogicalExpression":
      return any(value.operator === "&&" ? [value.right] : [value.left, value.right])
    case "ConditionalExpression":
      return any([value.consequent, value.alternate])
    case "ArrayExpression":
      return any(value.elements)
    case "ObjectExpression":
      return any(value.properties.map(valueOf))
    default:
      return false
  }
}

/** The names that hold foreign text once a caught error is bound to the pattern. */
const boundBy = (pattern: Node | null | undefined): ReadonlyArray<string> => {
  if (pattern?.type === "Identifier") return [pattern.name]
  if (pattern?.type === "AssignmentPattern") return boundBy(pattern.left)
  if (pattern?.type !== "ObjectPattern") return []
  return pattern.properties.flatMap((member) =>
    textMembers.test(keyOf(member) ?? "") ? boundBy(valueOf(member)) : []
  )
}

/** The parameters of a function that is written to take any error, as `(error: unknown) => ...` is. */
export const errorParameters = (node: Node): ReadonlyArray<Node> =>
  (isFunction(node) ? node.params : []).filter((each) => {
    if (each.type !== "Identifier" || !/^(e|err|error|cause)$/.test(each.name)) return false
    const type =
      each.typeAnnotation?.type === "TSTypeAnnotation" ? each.typeAnnotation.typeAnnotation : undefined
    return (
      type?.type === "TSUnknownKeyword" ||
      (type?.type === "TSTypeReference" && lastNameOf(type.typeName) === "Error")
    )
  })

const responses =
  /(^|\.)(HttpServerResponse\.(text|html|json|unsafeJson|jsonUnsafe)|(Next)?Response(\.json)?)$/

/** How many calls of the project's own functions the text is followed through. */
const maxCalls = 2

/** The flows in a function or a `catch` block, whose error is bound to `parameters`. */
export const flowsIn = (
  scope: Callable,
  parameters: ReadonlyArray<Node | undefined>,
  tags: ReadonlyArray<string>,
  calls = 0
): ReadonlyArray<Flow> => {
  const caught = new Set(parameters.flatMap(boundBy))
  const { body, file, names } = scope
  const flows: Array<Flow> = []
  if (caught.size === 0) return flows
  const isForeign = (node: Node | undefined): node is Node => node !== undefined && carries(node, caught)
  const from = (node: Node): Pick<Flow, "code" | "file" | "line"> => ({
    file,
    line: lineOf(node),
    code: textOf(names.sourceOf(file)?.text ?? "", node).replace(/\s+/g, " ")
  })
  const add = (target: Node, field: string | undefined, value: Node): void =>
    void flows.push({ target: { file, node: target }, field, tags, isThroughCall: false, ...from(value) })

  walk(body, (node) => {
    if (node.type === "VariableDeclarator" && node.init && carries(node.init, caught))
      for (const name of boundBy(node.id)) caught.add(name)
    if (node.type !== "NewExpression" && !isCall(node)) return
    const [first] = node.arguments
    const maker = accessOf(node.callee)
    const target =
      node.type === "NewExpression" ? node.callee : maker?.name === "make" ? maker.object : undefined
    if (responses.test(pathOf(node.callee)?.join(".") ?? "")) {
      if (first !== undefined && carries(first, caught, responseMembers)) add(node.callee, undefined, first)
    } else if (target !== undefined) {
      for (const member of objectOf(first)?.properties ?? [])
        if (keyOf(member) !== undefined && isForeign(valueOf(member)))
          add(target, keyOf(member), valueOf(member))
    } else if (calls < maxCalls && node.arguments.some(isForeign)) {
      const run = functionOf(scope, node.callee)
      if (run === undefined) return
      const given = run.params.filter((_, index) => isForeign(node.arguments[index]))
      // The finding belongs to the call, since other callers may pass fixed text.
      const call = { ...from(node.arguments.find(isForeign)!), isThroughCall: true }
      flows.push(...flowsIn(run, given, tags, calls + 1).map((flow) => ({ ...flow, ...call })))
    }
  })
  return flows
}

/** Each flow once. A function that puts any error's text in a field is reported itself, and not at each call. */
export const distinctFlows = (flows: ReadonlyArray<Flow>): ReadonlyArray<Flow> => {
  const sink = ({ field, target }: Flow): string => `${target.file}\n${target.node.start}\n${field}`
  const direct = new Set(flows.filter(({ isThroughCall }) => !isThroughCall).map(sink))
  const kept = flows.filter((flow) => !flow.isThroughCall || !direct.has(sink(flow)))
  // The first of two is a handler's, which knows the tags that it catches.
  return [
    ...new Map(kept.toReversed().map((flow) => [`${sink(flow)}\n${flow.file}\n${flow.line}`, flow])).values()
  ].reverse()
}
