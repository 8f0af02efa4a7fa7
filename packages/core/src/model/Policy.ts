import type { Definition } from "./Definition.ts"
import { type Kind, kinds } from "./Kind.ts"
import { overrideNames, type Overrides } from "./Overrides.ts"

/** Overrides for the reasons that one selector matches: a code, a code prefix or a kind. */
export interface Rule extends Overrides {
  readonly code?: string | Definition | undefined
  /** Whole segments: "billing" and "billing." match "billing.card_declined", and not "billing_v2.x". */
  readonly prefix?: string | undefined
  readonly kind?: Kind | undefined
  /** Callers get this reason instead. */
  readonly as?: Definition | undefined
}

/** A definition with its kind's defaults and the policy applied. */
export interface Resolved {
  readonly definition: Definition
  readonly title: string
  readonly hints: ReadonlyArray<string> | undefined
  readonly status: number
  readonly grpcCode: number
  readonly exitCode: number
  readonly retryable: boolean
  readonly retryAfter: Definition["retryAfter"]
  readonly masked: boolean
  /** Whether the declaration or a rule asks for the mask, and not only the kind's default. */
  readonly isMaskChosen: boolean
  readonly as: Definition | undefined
  /**
   * Whether other reasons are shown as this one. It then shows only its required Public fields, so that
   * callers cannot tell them apart.
   */
  readonly imitated: boolean
}

export interface Policy {
  readonly rules: ReadonlyArray<Rule>
  readonly resolve: (definition: Definition) => Resolved
}

export const codeOf = (rule: Rule): string | undefined =>
  typeof rule.code === "object" ? rule.code?.code : rule.code

export const prefixOf = (rule: Rule): string | undefined =>
  typeof rule.prefix === "string" ? rule.prefix.replace(/\.$/, "") : undefined

export const matches = (rule: Rule, { code, kind }: Pick<Definition, "code" | "kind">): boolean =>
  rule.kind === kind ||
  codeOf(rule) === code ||
  (rule.prefix !== undefined && `${code}.`.startsWith(`${prefixOf(rule)}.`))

/** A code beats a prefix, a longer prefix beats a shorter one, and any prefix beats a kind. */
const precedence = (rule: Rule): number => (rule.code !== undefined ? 1000 : (prefixOf(rule)?.length ?? 0))

export const makePolicy = (rules: ReadonlyArray<Rule>): Policy => {
  const ordered = rules.toSorted((a, b) => precedence(a) - precedence(b))
  const imitatedCodes = new Set(rules.map((rule) => rule.as?.code))
  const cache = new WeakMap<Definition, Resolved>()

  const compute = (definition: Definition): Resolved => {
    const { exitCode, grpcCode, masked, retryable, status } = kinds[definition.kind]
    const isOurs = definition.received !== true
    const imitated = isOurs && imitatedCodes.has(definition.code)
    const applying = ordered.filter(
      (rule) => (isOurs || rule.kind !== undefined) && matches(rule, definition)
    )
    const resolved: Record<string, unknown> = {
      title: "",
      hints: undefined,
      status,
      grpcCode,
      exitCode,
      retryable,
      retryAfter: undefined,
      masked
    }
    for (const overrides of [definition, ...applying]) {
      for (const name of overrideNames) resolved[name] = overrides[name] ?? resolved[name]
    }
    // A kind's rule may name one of that kind's own reasons, which is then shown as itself.
    const as = imitated ? undefined : applying.findLast((rule) => rule.as !== undefined)?.as
    const isMaskChosen =
      [definition, ...applying].findLast((each) => each.masked !== undefined)?.masked === true
    return { ...(resolved as unknown as Resolved), definition, isMaskChosen, as, imitated }
  }

  return {
    rules,
    resolve: (definition) => {
      let resolved = cache.get(definition)
      if (resolved === undefined) cache.set(definition, (resolved = compute(definition)))
      return resolved
    }
  }
}

export const emptyPolicy: Policy = makePolicy([])

/** The fields that a reason shows while others are shown as it: Public and required. */
export const imitableFields = (definition: Definition): ReadonlyArray<string> =>
  definition
    .shape()
    .members.filter((member) => member.shape.label === "public" && member.optional !== true)
    .map((member) => member.name)
