import { type Definition, genericDefinition, imitableFields, kinds, type Policy } from "../../model/index.ts"

/** One form in which callers can meet a reason, for an API description. */
export interface Appearance {
  /** The identity that callers get. */
  readonly definition: Definition
  readonly title: string
  readonly status: number
  readonly masked: boolean
  readonly hasRetryAfter: boolean
  /** The only fields that it shows, if the policy narrows them. */
  readonly only?: ReadonlyArray<string> | undefined
}

const appearance = (definition: Definition, policy: Policy, only?: ReadonlyArray<string>): Appearance => {
  const { masked, retryAfter, status, title } = policy.resolve(definition)
  // Every ready reason has the function, but only some have the field that it reads.
  const hasRetryAfter =
    typeof retryAfter === "function"
      ? (definition.lifted?.includes("retryAfter") ?? true)
      : retryAfter !== undefined
  if (!masked) return { definition, title, status, masked, hasRetryAfter, only }
  const mask = genericDefinition(kinds[definition.kind].mask)
  return { definition: mask, title: mask.title, status, masked, hasRetryAfter, only: [] }
}

/** Every answer that `callerProblem` can give for the reason under the policy. */
export const appearancesOf = (definition: Definition, policy: Policy): ReadonlyArray<Appearance> => {
  const { as, imitated } = policy.resolve(definition)
  if (as === undefined && !imitated) return [appearance(definition, policy)]
  const target = as ?? definition
  const needed = imitableFields(target)
  const certain = imitableFields(definition)
  const imitation = appearance(target, policy, needed)
  return needed.every((name) => certain.includes(name))
    ? [imitation]
    : [imitation, appearance(genericDefinition(target.kind), policy, [])]
}
