import {
  type Definition,
  genericDefinition,
  imitableFields,
  kinds,
  type Policy,
  type Resolved
} from "../model/index.ts"

/**
 * How callers see a reason: as itself, masked (as the generic error of its kind), or disguised (as another
 * reason, by a rule's `as`).
 */
export interface Appearance {
  /** The identity that callers get. */
  readonly definition: Definition
  readonly title: string
  /** The statuses and the retry advice, which even a mask keeps. */
  readonly resolved: Resolved
  readonly isMasked: boolean
  /** The only fields that a disguise keeps. It is also set for a reason that others are disguised as. */
  readonly disguiseFields: ReadonlyArray<string> | undefined
  /** Whether someone chose to hide the reason, with `as` or `masked`. A kind's default mask is no choice. */
  readonly isConcealed: boolean
}

/**
 * Decides how a reason is shown. Answers, API descriptions, encoders and issue links all ask here.
 * `hasField` says whether the reason has a value for a Public field, which a disguise may need.
 */
export const appearanceOf = (
  definition: Definition,
  policy: Policy,
  hasField: (name: string) => boolean = () => true
): Appearance => {
  let resolved = policy.resolve(definition)
  let disguiseFields: ReadonlyArray<string> | undefined
  if (resolved.as !== undefined || resolved.imitated) {
    const target = resolved.as ?? definition
    const needed = imitableFields(target)
    const canImitate = needed.every(hasField)
    disguiseFields = canImitate ? needed : []
    resolved = policy.resolve(canImitate ? target : genericDefinition(target.kind))
  }
  const mask = resolved.masked ? genericDefinition(kinds[resolved.definition.kind].mask) : undefined
  return {
    definition: mask ?? resolved.definition,
    title: (mask ?? resolved).title,
    resolved,
    isMasked: resolved.masked,
    disguiseFields,
    isConcealed: disguiseFields !== undefined || resolved.isMaskChosen
  }
}

/** Every appearance that the reason can have. A disguise that needs an optional field has two. */
export const appearancesOf = (definition: Definition, policy: Policy): ReadonlyArray<Appearance> => {
  const withAll = appearanceOf(definition, policy)
  const withRequired = appearanceOf(definition, policy, (name) => imitableFields(definition).includes(name))
  return withAll.resolved === withRequired.resolved ? [withAll] : [withAll, withRequired]
}
