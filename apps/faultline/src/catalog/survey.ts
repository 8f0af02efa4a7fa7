/** Turns what the user's modules export into a lock file, findings and documentation topics. */
import type { LayerOptions } from "#core/edges/options"
import { checkRules, codeOf, type Definition, makePolicy, matches } from "#core/model"
import { peek } from "#core/values"
import { checkDeclarations, exposedCauses } from "../check/declarations.ts"
import { type Place, where } from "../check/Finding.ts"
import { classKeyOf } from "../load/errorSchema.ts"
import type { Gathered } from "../load/gather.ts"
import type { Outcome, Request } from "../load/load.ts"
import type { Operation } from "../load/operations.ts"
import { topicsOf } from "../site/Topic.ts"
import { builtIns, entryOf, isBuiltIn } from "./entry.ts"
import type { Listing } from "./Lock.ts"
import { locatePolicy, makeLocator } from "./places.ts"

/** An adopted class is answered as its reason, so its own fields are not on the wire. */
const withoutAdopted = (
  operations: ReadonlyArray<Operation>,
  options: LayerOptions | undefined
): ReadonlyArray<Operation> => {
  const adopted = new Set((options?.adopt ?? []).map(({ type }) => classKeyOf(peek(type, "ast"))))
  return operations.map((operation) => ({
    ...operation,
    errors: operation.errors.filter(
      (error) => !(operation.isGoverned && "plain" in error && adopted.has(error.plain.identity))
    )
  }))
}

/** What the lock file holds of each operation. Declarations that callers reach by the same key share one list. */
const listingsOf = (operations: ReadonlyArray<Operation>): ReadonlyMap<string, Listing> => {
  const listings = new Map<string, Listing>()
  for (const { errors, key } of operations) {
    const reasons = new Set(listings.get(key)?.reasons)
    const plain = new Set(listings.get(key)?.plain)
    for (const error of errors) {
      if ("plain" in error) plain.add(error.plain.name)
      else reasons.add(error.reason.code)
    }
    listings.set(key, { reasons: [...reasons].sort(), plain: [...plain].sort() })
  }
  return listings
}

type Layer = readonly [LayerOptions, file: string]

const identity = ([{ rules, service }]: Layer): string =>
  JSON.stringify([service, rules.map((rule) => ({ ...rule, code: codeOf(rule), as: rule.as?.code }))])

const listed = (layers: ReadonlyArray<Layer>): string =>
  layers.map(([{ service }, file]) => `"${service}" in ${file}`).join(", ") || "none"

const refuse = (fault: string): Outcome => ({ faultline: "refused", fault })

/** The catalog of what the modules export, under the one policy among them. */
export const survey = (gathered: Gathered, { audience, service, withoutPolicy }: Request): Outcome => {
  const all = [...new Map([...gathered.layers].map((layer) => [identity(layer), layer])).values()]
  const layers = all.filter(([options]) => service === undefined || options.service === service)
  if (service !== undefined && layers.length === 0)
    return refuse(`No exported Governance.layer has the service "${service}". Found: ${listed(all)}.`)
  if (layers.length > 1) {
    return refuse(
      `The modules export several policies: ${listed(layers)}. Choose one with --service, or leave a module out with --exclude.`
    )
  }
  const [options, policyFile = ""] = layers[0] ?? []
  const unread = options === undefined && !withoutPolicy ? locatePolicy(gathered.files) : undefined
  if (unread !== undefined) {
    return refuse(
      `The Governance.layer at ${where(unread)} is not exported as it is, so its policy cannot be read. ` +
        "Add `export const Policy = Governance.layer({ service, policy })` to a module that you name, " +
        "and build your own layer from it or from the same options. If it has no policy, pass --without-policy."
    )
  }
  const rules = options?.rules ?? []
  const faults = checkRules(rules)
  if (faults.length > 0) return refuse(`The policy in ${policyFile} is not valid. ${faults.join(" ")}`)

  const exporters = new Map(gathered.definitions)
  for (const named of rules.flatMap((rule) => [rule.code, rule.as]))
    if (typeof named === "object" && !exporters.has(named)) exporters.set(named, policyFile)
  const locator = makeLocator(gathered.files)
  const declared = new Map<Definition, Place>()
  for (const [definition, file] of exporters)
    if (definition.received !== true && !isBuiltIn(definition))
      declared.set(definition, locator.reason(definition, file))
  if (declared.size === 0 && options === undefined && gathered.operations.length === 0) {
    return refuse(
      `No reason is exported by ${gathered.files.slice(0, 5).join(", ")}${gathered.files.length > 5 ? " or the others" : ""}. ` +
        "Export each class that extends Reason.TaggedError, and name its module."
    )
  }

  const policy = makePolicy(rules)
  const governed = [...builtIns.values()]
    .filter(
      (definition) => policy.resolve(definition).imitated || rules.some((rule) => matches(rule, definition))
    )
    .map((definition): [Definition, Place] => [definition, { file: policyFile }])
  const listing = [...governed, ...declared]
  const operations = withoutAdopted(gathered.operations, options)
  return {
    faultline: "surveyed",
    survey: {
      lock: {
        lockVersion: 1,
        ...(options && { service: options.service }),
        reasons: new Map(listing.map(([definition]) => [definition.code, entryOf(definition, policy)])),
        ...(operations.length > 0 && { operations: listingsOf(operations) })
      },
      places: new Map([
        ...listing.map(([{ code }, place]) => [code, place] as const),
        ...operations.map((each) => [each.key, locator.operation(each)] as const)
      ]),
      findings: [
        ...checkDeclarations(declared, policy, (selector, value) =>
          locator.rule(selector, value, policyFile)
        ),
        ...exposedCauses(operations, locator)
      ],
      topics: audience === undefined ? [] : topicsOf(declared, policy, audience)
    }
  }
}
