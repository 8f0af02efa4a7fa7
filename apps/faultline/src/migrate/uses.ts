/** Gathers how a project uses its errors, beyond listing them on an endpoint or an rpc. */
import type { Node } from "@babel/types"
import { localBinding } from "../source/functions.ts"
import { handlersAt } from "../source/handlers.ts"
import type { Located } from "../source/names.ts"
import type { Gather } from "../source/project.ts"
import {
  accessOf,
  type Ancestors,
  contains,
  isCall,
  isCast,
  keyOf,
  lastNameOf,
  lineOf,
  pathOf,
  textOf,
  valueOf
} from "../source/syntax.ts"

export interface Place {
  readonly file: string
  readonly line: number
}

/** Code that reads an error whole, or its `message`. The error is known by its class or by its tag. */
export interface WholeUse extends Place {
  readonly code: string
  readonly isMessage: boolean
  readonly type: Node | string
}

export interface Uses {
  /** Names that are handed to a call, as a schema is. Some of them are error classes. */
  readonly asValue: Array<Located>
  /** The members of each union or list that a constant holds, by the constant's file and name. */
  readonly unions: Map<string, Array<Located>>
  /** Names whose `.extend` is called. */
  readonly extended: Array<Located>
  /** By tag, a handler that turns the whole error into JSON. */
  readonly serialized: Map<string, Place>
  readonly wholeUses: Array<WholeUse>
  readonly causeReads: Array<Place & { readonly code: string }>
  /** The text of each chosen file that may declare an error. */
  readonly texts: Map<string, string>
}

const isCapital = (name: string | undefined): boolean => /^\p{Lu}/u.test(name ?? "")

/** Calls that take a class only to test a value against it. */
const classTests = /^(is|asserts|find|adopt|\w*[iI]nstanceOf|toThrow\w*|throws|rejects|any)$/

/** Whether a name is handed on. For one that is only in a constant's union or list, that constant's name. */
const handOverOf = (node: Node, ancestors: Ancestors): boolean | string => {
  const parent = ancestors.at(-1)
  if (parent === undefined || (isCall(parent) && parent.callee === node)) return false
  const isUnion =
    parent.type === "ArrayExpression" || (isCall(parent) && lastNameOf(parent.callee) === "Union")
  if (isUnion || (isCast(parent) && parent.expression === node))
    return handOverOf(parent, ancestors.slice(0, -1))
  if (parent.type === "VariableDeclarator" && parent.init === node) {
    // Only a name with a capital is followed further.
    const name = lastNameOf(parent.id) ?? ""
    return isCapital(name) ? name : true
  }
  if (isCall(parent)) return !classTests.test(lastNameOf(parent.callee) ?? "")
  if (parent.type === "ObjectProperty")
    return parent.value === node && ancestors.at(-2)?.type === "ObjectExpression"
  if (parent.type === "ArrowFunctionExpression") return parent.body === node
  return (
    ["ConditionalExpression", "ReturnStatement"].includes(parent.type) ||
    /^(pipe|annotat\w+)$/.test(accessOf(parent)?.name ?? "")
  )
}

/** The value that a node spreads, clones, lists the members of or turns into JSON. */
const readWhole = (node: Node): Node | undefined => {
  if (node.type === "SpreadElement") return node.argument
  const callee = isCall(node) ? (pathOf(node.callee)?.join(".") ?? "") : ""
  const isWhole = /^(structuredClone|Object\.(keys|values|entries|assign))$|stringify$|\.\w*[jJ]son\w*$/.test(
    callee
  )
  return isCall(node) && isWhole ? node.arguments.at(callee === "Object.assign" ? -1 : 0) : undefined
}

/** The class of a value, where a `new`, a type annotation or an `instanceof` around it tells it. */
const classOf = (node: Node, ancestors: Ancestors): Node | undefined => {
  if (node.type === "NewExpression") return node.callee
  if (node.type !== "Identifier") return undefined
  const binding = localBinding(ancestors, node.name)
  if (binding?.type === "VariableDeclarator" && binding.init?.type === "NewExpression")
    return binding.init.callee
  const annotation = binding?.type === "Identifier" ? binding.typeAnnotation : undefined
  if (annotation?.type === "TSTypeAnnotation" && annotation.typeAnnotation.type === "TSTypeReference")
    return annotation.typeAnnotation.typeName
  return ancestors.flatMap((each) => {
    const test = "test" in each ? each.test : undefined
    const isTest = test?.type === "BinaryExpression" && test.operator === "instanceof"
    return isTest && lastNameOf(test.left) === node.name ? test.right : []
  })[0]
}

const serializes = (body: Node, name: string): boolean =>
  contains(body, (node) => {
    if (!isCall(node) || !/^(stringify|\w*[jJ]son\w*)$/.test(lastNameOf(node.callee) ?? "")) return false
    const [first] = node.arguments
    const values =
      first?.type === "ObjectExpression"
        ? first.properties.map((each) => ("argument" in each ? each.argument : valueOf(each)))
        : [first]
    return values.some((value) => value?.type === "Identifier" && value.name === name)
  })

/** Whether a node reads `cause` from something other than an `Exit`, whose `cause` is Effect's own. */
const readsCause = (node: Node, parent: Node | undefined, text: string): boolean => {
  if (node.type === "ObjectProperty") return parent?.type === "ObjectPattern" && keyOf(node) === "cause"
  const access = accessOf(node)
  if (access?.name !== "cause" || (parent?.type === "AssignmentExpression" && parent.left === node))
    return false
  const holder = pathOf(access.object)?.join(".")
  const exitTests = ["Failure", "Success"].flatMap((tag) => [
    `.is${tag}(${holder})`,
    ...['=== "', "=== '", '!== "', "!== '"].map((test) => `${holder}._tag ${test}${tag}`)
  ])
  if (isCall(parent) && pathOf(parent.callee)?.[0] === "Cause") return false
  return !/exit$/i.test(holder ?? "") && !exitTests.some((test) => text.includes(test))
}

const isMessageGetter = (node: Node): boolean => node.type === "ClassMethod" && keyOf(node) === "message"

export const gatherUses = (): { readonly uses: Uses; readonly gather: Gather } => {
  const uses: Uses = {
    asValue: [],
    unions: new Map(),
    wholeUses: [],
    extended: [],
    serialized: new Map(),
    causeReads: [],
    texts: new Map()
  }
  const gather: Gather = (source, isChosen) => {
    const { file, text } = source
    if (isChosen && text.includes("TaggedError")) uses.texts.set(file, text)
    /** The tags that a handler's parameter can have. */
    const caught = new Map<Node, ReadonlyArray<string>>()
    return (node, scope) => {
      const { ancestors } = scope
      const parent = ancestors.at(-1)
      if (isCapital(lastNameOf(node)) && !isCast(node)) {
        const handOver = handOverOf(node, ancestors)
        const key = `${file}\n${handOver}`
        if (handOver === true) uses.asValue.push({ file, node })
        else if (handOver) uses.unions.set(key, [...(uses.unions.get(key) ?? []), { file, node }])
        if (parent !== undefined && accessOf(parent)?.name === "extend") uses.extended.push({ file, node })
      }
      // A `message` getter sees the original cause.
      if (readsCause(node, parent, text) && !ancestors.some(isMessageGetter)) {
        const code =
          node.type === "ObjectProperty" ? "{ cause }" : textOf(text, node).replace(/\s+/g, " ").slice(-80)
        const last = uses.causeReads.at(-1)
        if (last?.file !== file || last.line !== lineOf(node))
          uses.causeReads.push({ file, line: lineOf(node), code })
      }
      const access = accessOf(node)
      const subject = access?.name === "message" ? access.object : readWhole(node)
      if (subject !== undefined) {
        const binding = localBinding(ancestors, lastNameOf(subject) ?? "")
        const code = textOf(text, node).replace(/\s+/g, " ").slice(0, 80)
        for (const type of (binding && caught.get(binding)) ?? [classOf(subject, ancestors)])
          if (type)
            uses.wholeUses.push({ file, line: lineOf(node), code, isMessage: access !== undefined, type })
      }
      for (const { anchor, run, tags } of handlersAt(scope, node)) {
        if (run.params[0] && tags.length > 0) caught.set(run.params[0], tags)
        const name = run.params[0] && lastNameOf(run.params[0])
        if (name !== undefined && serializes(run.body, name))
          for (const tag of tags) uses.serialized.set(tag, { file, line: lineOf(anchor) })
      }
    }
  }
  return { uses, gather }
}
