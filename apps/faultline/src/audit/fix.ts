/** Rewrites a handler that drops its cause into the `Fault` function that keeps it. */
import type { CallExpression, Node } from "@babel/types"
import type { Change } from "../edit/Change.ts"
import { type Edit, insert, replace } from "../edit/edit.ts"
import type { Major } from "../edit/major.ts"
import { rewrite } from "../edit/rewrite.ts"
import { groupBy } from "../maps.ts"
import { resultsOf, type Scope } from "../source/functions.ts"
import type { Handler } from "../source/handlers.ts"
import type { Source } from "../source/parse.ts"
import type { Project } from "../source/project.ts"
import {
  contains,
  firstCallee,
  isCall,
  isFunction,
  lastNameOf,
  objectOf,
  stringOf,
  valueOf
} from "../source/syntax.ts"

export interface Fix {
  readonly source: Pick<Source, "file" | "text">
  /** The Effect function, and the member of `Fault` that takes its place. */
  readonly callee: Node
  readonly name: string
  /** The edits of the arguments. */
  readonly edits: ReadonlyArray<Edit>
  /** The new errors' classes, which must be the project's own for `Fault.convert` to take them. */
  readonly classes: ReadonlyArray<Node>
}

/** Whether the call's type follows from its arguments alone, as the type of a `Fault` function does. */
const isPlainUse = (call: CallExpression, { ancestors }: Scope, isDataFirst: boolean): boolean => {
  const parent = ancestors.at(-1)
  const isStep = isCall(parent) && /^(pipe|fn|fnUntraced)$/.test(lastNameOf(firstCallee(parent)) ?? "")
  // For an error type that is a type parameter, the result's type stays open, and a later step could not read it.
  const isGeneric = ancestors.some((each) => isFunction(each) && each.typeParameters)
  const isLast = isStep && parent.arguments.at(-1) === call
  return !call.typeParameters && (isStep || isDataFirst) && (!isGeneric || isLast)
}

/** For `() => Effect.fail(new X())` and `() => new X()`: the class, and the edits that leave only the error. */
const unwrap = (
  { file, names }: Scope,
  text: string,
  handler: Node
): Pick<Fix, "classes" | "edits"> | undefined => {
  if (handler.type !== "ArrowFunctionExpression" || handler.returnType) return undefined
  const { body } = handler
  const error = isCall(body) && names.nameOf(file, body.callee) === "Effect.fail" ? body.arguments[0] : body
  if (error?.type !== "NewExpression") return undefined
  const edits =
    error === body ? [] : [replace(body.start!, error.start!, ""), replace(error.end!, body.end!, "")]
  const hasComment = edits.some(({ end, start }) => text.slice(start, end).includes("/"))
  return hasComment ? undefined : { classes: [error.callee], edits }
}

/** The fix of a handler, if one leaves the behaviour and the types as they are. */
export const fixOf = (
  source: Source,
  { operator, run, scope, site: call, tags }: Handler
): Fix | undefined => {
  // After a mapper that throws, a `Fault` function also dies with the original.
  if (!isCall(call) || contains(run.body, ({ type }) => type === "ThrowStatement")) return undefined
  const fix = {
    source: { file: source.file, text: source.text },
    callee: call.callee,
    edits: [],
    classes: []
  }
  if (/^Effect\.try(Promise)?$/.test(operator)) return { ...fix, name: operator.slice("Effect.".length) }
  const [tag, last] = [call.arguments.at(-2), call.arguments.at(-1)!]
  const isByTag = operator === "Effect.catchTag" && tags.length === 1 && stringOf(tag) !== undefined
  const isDataFirst = call.arguments.length === (isByTag ? 3 : 2) && !objectOf(call.arguments[0])
  if (!isPlainUse(call, scope, isDataFirst)) return undefined
  if (operator === "Effect.mapError" || (operator === "Effect.orElseFail" && run.params.length === 0)) {
    // A literal takes its type from what is expected of the effect.
    const hasLiteral = resultsOf(run.body).some(({ type }) =>
      /Literal$|^(Object|Array)Expression$/.test(type)
    )
    return hasLiteral ? undefined : { ...fix, name: "wrapAs" }
  }
  const isForAll = /^Effect\.catch(All)?$/.test(operator)
  const cases = operator === "Effect.catchTags" ? objectOf(last)?.properties.map(valueOf) : undefined
  const parts = (isForAll || isByTag ? [last] : (cases ?? [])).map((each) => unwrap(scope, source.text, each))
  if (parts.length === 0 || !parts.every((part) => part !== undefined)) return undefined
  const key = /^[a-z_]\w*$/i.test(tags[0] ?? "")
    ? tags[0]
    : isByTag && source.text.slice(tag!.start!, tag!.end!)
  if (isByTag && source.text.slice(tag!.end!, last.start!).includes("/")) return undefined
  const braces = isByTag ? [replace(tag!.start!, last.start!, `{ ${key}: `), insert(last.end!, " }")] : []
  return {
    ...fix,
    name: isForAll ? "wrapAs" : "convert",
    edits: [...parts.flatMap(({ edits }) => edits), ...braces],
    classes: parts.flatMap(({ classes }) => classes)
  }
}

export interface Fixed {
  readonly changes: ReadonlyArray<Change & { readonly calls: number }>
  /** What the packages need before the new code can run. */
  readonly steps: ReadonlyArray<string>
}

export const applyFixes = (project: Project, fixes: ReadonlyArray<Fix>, chosen: Major | undefined): Fixed => {
  const possible = fixes.filter(({ classes, source }) =>
    classes.every((name) => project.findClasses(source.file, name).length > 0)
  )
  // The handlers of one `catchTags` share their fix.
  const distinct = new Map(possible.map((fix) => [fix.callee, fix])).values()
  const steps: Array<string> = []
  const changes = [...groupBy(distinct, ({ source }) => source.file).values()].flatMap((own) => {
    const change = rewrite(project, chosen, own[0].source, ({ use }) =>
      own.flatMap(({ callee, edits, name }) => [
        replace(callee.start!, callee.end!, `${use("Fault")}.${name}`),
        ...edits
      ])
    )
    if (change === "unknown major")
      steps.push("Pass --effect 3 or --effect 4, since no package.json says which it is.")
    if (typeof change === "string") return []
    steps.push(...change.steps)
    return { ...change, calls: own.length }
  })
  return { changes, steps: [...new Set(steps)].sort() }
}
