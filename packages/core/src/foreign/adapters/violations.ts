/** Lists a schema error's violations, within limits and without quoting the input. */
import type { Reading, Violation } from "../../model/index.ts"
import {
  cut,
  isObject,
  isPlainObject,
  isRecord,
  maxIssues,
  maxNameBytes,
  maxNodes,
  nonEmptyText,
  pointerSegment,
  present
} from "../../values/index.ts"

export const anyValue = "Expected a valid value"

/** What a violation says of the rule that was broken. */
export type Rule = Pick<Violation, "code" | "params">

const maxParams = 8

const isParam = (value: unknown, maxBytes: number): boolean =>
  typeof value === "string"
    ? cut(value, maxBytes) === value
    : typeof value === "boolean" || Number.isFinite(value)

/** The `code` and `params` of a value from anywhere, as far as they are short and plain. A cut one would mislead. */
export const ruleIn = (
  { code, params }: { readonly code?: unknown; readonly params?: unknown },
  maxBytes: number = maxNameBytes
): Rule => {
  const kept = Object.entries(isRecord(params) ? params : {})
    .slice(0, maxParams)
    .filter(([name, value]) => isParam(name, maxBytes) && isParam(value, maxBytes))
  return present<Rule>({
    code: isParam(code, maxBytes) ? nonEmptyText(code) : undefined,
    params: kept.length > 0 ? Object.fromEntries(kept) : undefined
  })
}

/**
 * The rule of a schema's check, from a name such as `MinLength`. A message of the author's own may be there to hide
 * a pattern or a prefix, so then no text is among the params.
 */
export const checkRule = (name: string | undefined, params: unknown, hasOwnMessage: boolean): Rule => ({
  code: name?.replace(/(?<=[a-z\d])[A-Z]/g, "_$&").toLowerCase(),
  params: Object.fromEntries(
    Object.entries(isRecord(params) ? params : {}).filter(
      ([, each]) => !hasOwnMessage || typeof each !== "string"
    )
  )
})

/** One node of a schema library's tree of issues. Without `issues` it is a leaf. No text may quote the input. */
export interface Finding<Issue> extends Rule {
  readonly issues?: ReadonlyArray<Issue>
  readonly path?: ReadonlyArray<PropertyKey>
  /** What was expected. The outermost one holds for all below it, as does the outermost rule. */
  readonly detail?: string | undefined
}

const descend = (pointer: string, path: ReadonlyArray<PropertyKey>): string =>
  path.reduce<string>(
    (above, key) =>
      above.length > maxNameBytes ? above : above + pointerSegment(String(key).slice(0, maxNameBytes)),
    pointer
  )

/** The first 100 leaves, each with an RFC 6901 pointer ("" for the whole). */
export const collectViolations = <Issue>(
  root: Issue,
  read: (issue: Issue) => Finding<Issue>
): ReadonlyArray<Violation> => {
  const found = new Map<string, Violation>()
  const pending: Array<readonly [Issue, pointer: string, detail: string | undefined, rule: Rule]> = [
    [root, "", undefined, {}]
  ]
  for (let nodes = 0; nodes < maxNodes && found.size < maxIssues; nodes++) {
    const visit = pending.pop()
    if (visit === undefined) break
    const { detail: own, issues, path = [], ...ownRule } = read(visit[0])
    const pointer = descend(visit[1], path)
    const detail = visit[2] ?? own
    const rule = visit[3].code === undefined ? ownRule : visit[3]
    if (issues === undefined) {
      const violation = {
        pointer: cut(pointer, maxNameBytes),
        detail: cut(detail ?? anyValue, maxNameBytes),
        code: "invalid",
        ...ruleIn(rule)
      }
      found.set(`${violation.pointer}\n${violation.detail}`, violation)
    } else
      for (const inner of issues.slice(0, maxIssues).reverse()) pending.push([inner, pointer, detail, rule])
  }
  return [...found.values()]
}

/** A schema's error for operators, in place of its own message. They read `detail`, so they need no codes. */
export const readViolations = (name: string, errors: ReadonlyArray<Violation>): Reading => {
  const first = errors[0] ?? { pointer: "", detail: anyValue }
  const place = first.pointer === "" ? "" : ` at ${first.pointer}`
  const more = errors.length > 1 ? `, and ${errors.length - 1} more` : ""
  return {
    name,
    message: first.detail + place + more,
    errors: errors.map(({ detail, pointer }) => ({ pointer, detail }))
  }
}

/**
 * A view of parsed input that throws once it has been read too often. A decoder that goes on after a
 * violation makes an issue for each element, and on a union of recursive members takes exponential time.
 */
export const metered = (input: unknown): unknown => {
  let left = maxNodes
  const spend = (reads: number): void => {
    left -= reads
    if (left < 0) throw new RangeError("The input is too large to list all its violations.")
  }
  const handler: ProxyHandler<object> = {
    get: (target, key) => {
      spend(1)
      return view(Reflect.get(target, key))
    },
    ownKeys: (target) => {
      const keys = Reflect.ownKeys(target)
      spend(keys.length)
      return keys
    }
  }
  const view = (value: unknown): unknown =>
    Array.isArray(value) || (isObject(value) && isPlainObject(value)) ? new Proxy(value, handler) : value
  return view(input)
}
