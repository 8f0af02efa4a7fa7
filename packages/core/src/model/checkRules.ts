import { codeAdvice, isCode, kindAdvice } from "./Definition.ts"
import { isKind } from "./Kind.ts"
import { checkOverrides, overrideNames } from "./Overrides.ts"
import { codeOf, imitableFields, prefixOf, type Rule } from "./Policy.ts"

const selectors = ["code", "prefix", "kind"] as const
const effects = [...overrideNames, "as"] as const
const known: ReadonlyArray<string> = [...selectors, ...effects]

const selectorOf = (rule: Rule): string =>
  rule.code !== undefined
    ? `code ${codeOf(rule)}`
    : rule.prefix !== undefined
      ? `prefix ${prefixOf(rule)}`
      : `kind ${rule.kind}`

const checkImitation = ({ as, ...rule }: Rule, rules: ReadonlyArray<Rule>): string | undefined => {
  if (as === undefined) return undefined
  if (typeof as !== "object" || !isCode(as?.code))
    return "`as` must be a reason class, such as `Reasons.NotFound`."
  if (overrideNames.some((name) => rule[name] !== undefined)) {
    return `an override beside \`as\` would tell the two reasons apart. Move it to a rule for ${as.code}.`
  }
  if (rules.some((other) => other.as !== undefined && codeOf(other) === as.code)) {
    return `${as.code} is itself shown as another reason. Name the final one in \`as\`.`
  }
  if (typeof rule.code !== "object") return undefined
  const offered = imitableFields(rule.code)
  const missing = imitableFields(as).filter((name) => !offered.includes(name))
  return missing.length === 0
    ? undefined
    : `${rule.code.code} cannot be shown as ${as.code} without these required Public fields: ${missing.join(", ")}.`
}

const checkRule = (rule: Rule, index: number, rules: ReadonlyArray<Rule>): string | undefined => {
  const unknown = Object.keys(rule).find((name) => !known.includes(name))
  if (unknown !== undefined) return `\`${unknown}\` is unknown. A rule takes: ${known.join(", ")}.`
  if (selectors.filter((name) => rule[name] !== undefined).length !== 1) {
    return "it needs exactly one of `code`, `prefix` and `kind`."
  }
  if (rule.kind !== undefined && !isKind(rule.kind)) return kindAdvice(rule.kind)
  if (rule.code !== undefined && !isCode(codeOf(rule))) return codeAdvice(rule.code)
  if (rule.prefix !== undefined && !isCode(prefixOf(rule))) return codeAdvice(rule.prefix)
  if (effects.every((name) => rule[name] === undefined))
    return `it changes nothing. Add one of: ${effects.join(", ")}.`
  const twin = rules.slice(0, index).findIndex((other) => selectorOf(other) === selectorOf(rule))
  if (twin >= 0) return `rule ${twin + 1} has the same ${selectorOf(rule)}. Merge the two.`
  return checkOverrides(rule) ?? checkImitation(rule, rules)
}

/** Everything that is wrong with a policy, each with how to fix it. */
export const checkRules = (rules: ReadonlyArray<Rule>): ReadonlyArray<string> =>
  rules.flatMap((rule, index) => {
    const fault = checkRule(rule, index, rules)
    return fault === undefined ? [] : `Policy rule ${index + 1}: ${fault}`
  })
