/** Validators and parsers, whose messages quote what they refused. */
import {
  isError,
  isObject,
  isScalar,
  maxTextLength,
  peek,
  pick,
  pointerKeys,
  textAt
} from "../../values/index.ts"
import { asCode } from "../input/errorResponse.ts"
import { type BuiltIn, listAt } from "./BuiltIn.ts"
import { between, secretsAmong, unquote } from "./quotations.ts"
import { collectViolations, type Finding, readViolations } from "./violations.ts"

/** The members of an issue that come from the schema or name a key, and hold no value of the input. */
const expectations =
  "expected format validation minimum maximum divisor multipleOf values options keys".split(" ")

const ruleNames = "code type keyword rule reason".split(" ")

const ruleNameOf = (issue: unknown): string | undefined =>
  ruleNames.map((name) => textAt(issue, name)).find(Boolean)

/** The rule that an issue names, with what the schema expects. The issue's own message may be built from the input. */
const ruleOf = (issue: unknown): string => {
  const scalarsAt = (name: string): string =>
    [peek(issue, name), ...listAt(issue, name)].filter(isScalar).join(" | ")
  const facts = expectations.flatMap((name) => (scalarsAt(name) === "" ? [] : `${name} ${scalarsAt(name)}`))
  const rule = ruleNameOf(issue) ?? "custom"
  return facts.length === 0 ? `Failed the rule ${rule}` : `Failed the rule ${rule} (${facts.join(", ")})`
}

/** A step of a path is a key, or an object that has one. */
const pathOf = (issue: unknown): Array<string> =>
  listAt(issue, "path").map((step) => {
    const key = isObject(step) ? peek(step, "key") : step
    return isScalar(key) ? String(key) : ""
  })

/** The texts of an issue that are, or may hold, its input. */
const inputsOf = (issue: unknown): Array<string | undefined> => [
  textAt(issue, "input"),
  peek(issue, "code") === "invalid_type" ? undefined : textAt(issue, "received")?.replace(/^"|"$/g, ""),
  peek(issue, "code") === "custom" ? textAt(issue, "message") : undefined
]

/** The error of Zod, Valibot and any other validator that lists `issues`, each with a message and the name of a rule. */
export const issueList: BuiltIn = (error) => {
  const issues = listAt(error, "issues")
  const isIssue = textAt(issues[0], "message") !== undefined && ruleNameOf(issues[0]) !== undefined
  if (!isIssue || peek(error, "_tag") !== undefined) return undefined
  const errors = collectViolations<unknown>(error, (issue) =>
    issue === error ? { issues } : { path: pathOf(issue), detail: ruleOf(issue) }
  )
  const shown = errors.map(({ detail, pointer }) => `${pointer} ${detail}`).join(" ")
  return {
    ...readViolations("", errors),
    secrets: secretsAmong(issues.flatMap(inputsOf), shown)
  }
}

/** A JSON Schema validator words its message from the schema, except for the keyword that lets people word it. */
const readListed = (item: unknown): Finding<unknown> => {
  const pointer = peek(item, "instancePath")
  if (typeof pointer === "string") {
    const isOwn = peek(item, "keyword") === "errorMessage"
    return { path: pointerKeys(pointer).slice(1), detail: isOwn ? ruleOf(item) : textAt(item, "message") }
  }
  const field = textAt(item, "field") ?? textAt(item, "path") ?? textAt(item, "property")
  return { path: field === undefined ? pathOf(item) : [field], detail: ruleOf(item) }
}

/** Plain data in `errors`. Each item shows its place and its rule, since its message may quote the input. */
export const errorList: BuiltIn = (error) => {
  const issues = listAt(error, "errors")
  if (issues.length === 0 || asCode(ruleNameOf(issues[0])) === undefined) return undefined
  if (isError(issues[0] as object) || peek(error, "_tag") !== undefined) return undefined
  return {
    errors: collectViolations<unknown>(error, (item) => (item === error ? { issues } : readListed(item)))
  }
}

/** The lines of the document follow the first line, which may itself quote a value, an alias or a tag. */
const inFirstLine = [
  between(/alias "|tag !<|tag handle "|directive "/, /[">] (?:in "|\()/),
  /((?:characters|tag|token|stream|scalar|alias\)?): |escape sequence )[^]*?(?= at line \d+, column|$)/g
]

/** The errors of YAML and TOML parsers. */
export const sourceExcerpt: BuiltIn = (error) => {
  const name =
    textAt(error, "name") === "Error" ? textAt(peek(error, "constructor"), "name") : textAt(error, "name")
  if (!/^(?:YAML|Toml)/.test(name ?? "") || peek(error, "_tag") !== undefined) return undefined
  const [first = "", ...lines] = (textAt(error, "message") ?? "").slice(0, maxTextLength).split("\n")
  const { message, secrets } = unquote(first.replace(/:$/, ""), inFirstLine)
  return { message, secrets: [...secrets, ...lines.filter((line) => /\w/.test(line))] }
}

const inModelError = [between(/(?:Value|Text): /, /\.\nError message: /)]

/** The `ai` package quotes a model's whole output, and then the message of its cause, which is the next link. */
export const modelOutput: BuiltIn = (error) => {
  const name = textAt(error, "name") ?? ""
  if (!name.startsWith("AI_")) return undefined
  if (
    /^AI_No\w+GeneratedError$/.test(name) ||
    (name === "AI_APICallError" && peek(error, "statusCode") === 200)
  )
    return { properties: pick(error, ["finishReason"]), kind: "upstream" }
  const text = textAt(error, "message") ?? ""
  if (!/(?:Value|Text): /.test(text)) return undefined
  const { message, secrets } = unquote(text, inModelError)
  // Without a cause, only the validator's text says what was wrong.
  const end = peek(error, "cause") === undefined ? -1 : message.indexOf(".\nError message: ")
  return { message: end < 0 ? message : message.slice(0, end), secrets }
}
