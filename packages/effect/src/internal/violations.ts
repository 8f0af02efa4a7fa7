import { cut } from "#core/capture/cut"
import type { Violation } from "#core/identity/Definition"
import { pointerSegment } from "#core/policy/present"
import { encodingRefusal } from "#core/reason/refusal"
import type * as SchemaAST from "effect/SchemaAST"
import * as SchemaIssue from "effect/SchemaIssue"

const maxViolations = 100
const maxNodes = 10_000
const maxBytes = 512

/** The messages that Effect itself makes while parsing, and that hold no input. */
const fixedMessages: ReadonlySet<unknown> = new Set(["Expected a valid JSON body", "Invalid DateTime input"])

const text = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined)

const expecting = (expected: unknown): string | undefined => text(expected) && `Expected ${String(expected)}`

/** A check's annotations were written with the schema, before there was any input to quote. */
const declared = ({ annotations }: SchemaAST.Check<unknown>): string | undefined =>
  text(annotations?.message) ?? expecting(annotations?.expected)

/** A message made while parsing may quote the input, so only the expectation is taken. */
const raised = ({ annotations, input }: SchemaIssue.InvalidValue): string | undefined => {
  if (fixedMessages.has(annotations?.message)) return annotations?.message
  const expected = text(annotations?.expected)
  return text(input) && expected?.includes(String(input)) ? undefined : expecting(expected)
}

/** Effect's own wording, from an issue that is rebuilt without its input. */
const detailOf = (issue: SchemaIssue.Leaf | SchemaIssue.AnyOf): string => {
  switch (issue._tag) {
    case "InvalidValue":
      return raised(issue) ?? "Expected a valid value"
    case "Forbidden":
      return issue.annotations?.message === encodingRefusal ? encodingRefusal : "Forbidden operation"
    case "MissingKey":
      return SchemaIssue.defaultLeafHook(issue)
    case "UnexpectedKey":
      return SchemaIssue.defaultLeafHook(new SchemaIssue.UnexpectedKey(issue.ast))
    case "OneOf":
      return SchemaIssue.defaultLeafHook(new SchemaIssue.OneOf(issue.ast, []))
    default:
      return SchemaIssue.defaultLeafHook(new SchemaIssue.InvalidType(issue.ast))
  }
}

const descend = (pointer: string, path: ReadonlyArray<PropertyKey>): string =>
  path.reduce<string>(
    (above, key) =>
      above.length > maxBytes ? above : above + pointerSegment(String(key).slice(0, maxBytes)),
    pointer
  )

type Visit = readonly [issue: SchemaIssue.Issue, pointer: string, detail: string | undefined]

/**
 * Where a value broke its schema (an RFC 6901 pointer, "" for the whole) and what was expected there,
 * for the first 100 faults. The value is never part of it, so it is fit for whoever sent that value.
 */
export const violationsOf = (root: SchemaIssue.Issue): ReadonlyArray<Violation> => {
  const found = new Map<string, Violation>()
  const pending: Array<Visit> = [[root, "", undefined]]
  for (let nodes = 0; nodes < maxNodes && found.size < maxViolations; nodes++) {
    const visit = pending.pop()
    if (visit === undefined) break
    const [issue, pointer, detail] = visit
    if (issue._tag === "Filter") pending.push([issue.issue, pointer, detail ?? declared(issue.filter)])
    else if (issue._tag === "Encoding") pending.push([issue.issue, pointer, detail])
    else if (issue._tag === "Pointer") pending.push([issue.issue, descend(pointer, issue.path), detail])
    else if (issue._tag === "Composite" || (issue._tag === "AnyOf" && issue.issues.length > 0)) {
      for (const inner of issue.issues.slice(0, maxViolations).reverse())
        pending.push([inner, pointer, detail])
    } else {
      const violation = { pointer: cut(pointer, maxBytes), detail: cut(detail ?? detailOf(issue), maxBytes) }
      found.set(`${violation.pointer}\n${violation.detail}`, violation)
    }
  }
  return [...found.values()]
}
