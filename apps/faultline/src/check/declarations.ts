/** Finds what is wrong with the code itself, whatever the lock file says. */
import { access } from "#core/labels"
import { codeOf, type Definition, imitableFields, matches, type Policy } from "#core/model"
import { isSecretName } from "#core/scrub"
import { builtIns } from "../catalog/entry.ts"
import { fieldsOf } from "../catalog/fields.ts"
import type { Locator } from "../catalog/places.ts"
import type { Operation } from "../load/operations.ts"
import { groupBy } from "../maps.ts"
import { type Finding, finding, type Place, where } from "./Finding.ts"

type Declared = ReadonlyMap<Definition, Place>
type LocateRule = (selector: string, value: string) => Place

const duplicates = (declared: Declared, key: "code" | "tag"): ReadonlyArray<Finding> => {
  const first = new Map<string, Place>()
  return [...declared].flatMap(([definition, place]) => {
    const other = first.get(definition[key])
    if (other === undefined) first.set(definition[key], place)
    if (other === undefined) return []
    const message = `The ${key} ${definition[key]} is also declared at ${where(other)}.`
    return finding(`duplicate-${key}`, { ...place, code: definition.code }, message)
  })
}

/**
 * Finds visible fields that are named like secrets. Masked reasons count too, since a Public field is also in
 * the reason's own `toJSON`.
 */
const secrets = (definition: Definition, place: Place): ReadonlyArray<Finding> =>
  [...fieldsOf(definition.shape())]
    .filter(
      ([, { label, name }]) => name !== undefined && isSecretName(name) && access(label, "owner") === "clear"
    )
    .map(([field, { label }]) =>
      finding(
        "secret-exposed",
        { ...place, code: definition.code, field },
        `${definition.code}: the field ${field} is named like a secret, and its label is ${label}.`
      )
    )

const disguise = (definition: Definition, place: Place, policy: Policy): ReadonlyArray<Finding> => {
  const { as } = policy.resolve(definition)
  const offered = imitableFields(definition)
  const missing = as === undefined ? [] : imitableFields(as).filter((name) => !offered.includes(name))
  const message = `${definition.code} is shown as ${as?.code}, but lacks its fields: ${missing.join(", ")}.`
  return missing.length === 0
    ? []
    : [finding("broken-disguise", { ...place, code: definition.code }, message)]
}

const unusedRules = (declared: Declared, policy: Policy, locate: LocateRule): ReadonlyArray<Finding> => {
  const own = [...declared.keys()]
  const builtIn = [...builtIns.values()]
  return policy.rules.flatMap((rule, index) => {
    if (own.some((definition) => matches(rule, definition))) return []
    if (rule.kind === undefined && builtIn.some((definition) => matches(rule, definition))) return []
    const selector = rule.kind !== undefined ? "kind" : rule.prefix !== undefined ? "prefix" : "code"
    const value = rule.kind ?? rule.prefix ?? codeOf(rule) ?? ""
    const message = `Policy rule ${index + 1} (${selector} ${value}) matches no declared reason.`
    return finding(selector === "kind" ? "idle-rule" : "unused-rule", locate(selector, value), message)
  })
}

export const checkDeclarations = (
  declared: Declared,
  policy: Policy,
  locate: LocateRule
): ReadonlyArray<Finding> => [
  ...duplicates(declared, "code"),
  ...duplicates(declared, "tag"),
  ...[...declared].flatMap(([definition, place]) => [
    ...secrets(definition, place),
    ...disguise(definition, place, policy)
  ]),
  ...unusedRules(declared, policy, locate)
]

/** One finding for each field of a listed plain error that sends a cause, however many operations list the error. */
export const exposedCauses = (
  operations: ReadonlyArray<Operation>,
  locator: Locator
): ReadonlyArray<Finding> => {
  const uses = operations.flatMap((operation) =>
    operation.errors.flatMap((error) => ("plain" in error ? { ...error.plain, operation } : []))
  )
  return [...groupBy(uses, ({ identity }) => identity).values()].flatMap((own) => {
    const { causes, name, operation: first } = own[0]
    const keys = new Set(own.map(({ operation }) => operation.key))
    const place = locator.plain(name) ?? locator.operation(first)
    const listers = keys.size === 1 ? `${first.key} lists` : `${first.key} and ${keys.size - 1} more list`
    return causes.map((field) =>
      finding(
        "cause-exposed",
        { ...place, code: name, field: field || undefined, operation: first.key },
        `${listers} the plain error ${name}, whose schema sends a cause${field && ` in the field ${field}`}.`
      )
    )
  })
}
