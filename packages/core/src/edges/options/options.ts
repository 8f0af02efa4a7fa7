/** Checks the options of `Governance.layer`, and turns them into settings. */
import { isLabel, type Label, labelledByName, labels } from "../../labels/index.ts"
import {
  type Adapter,
  type Adoption,
  type Capture,
  checkRules,
  defaultLimits,
  details,
  type Host,
  limitRanges,
  type Limits,
  makePolicy,
  type RenderOptions,
  type Rule,
  type ScrubRule,
  type Sealer,
  type Settings
} from "../../model/index.ts"
import { rememberEnvironment, rememberName } from "../../scrub/index.ts"
import { peek } from "../../values/index.ts"
import type { BudgetOptions } from "../telemetry/index.ts"

/** The options of `Governance.layer` that mean the same on every Effect version. */
export interface Options {
  /** The service's name, stamped on every report. */
  readonly service: string
  readonly version?: string | undefined
  readonly environment?: string | undefined
  /** Which failures record a stack. The default is `"masked"`: masked kinds and defects. */
  readonly capture?: Capture | undefined
  /** Bounds on a report: `links`, `frames`, `failures`, `depth`, `items`, `string` and `record`. */
  readonly limits?: Partial<Limits> | undefined
  /** Labels for span attributes, by name. An attribute without one is Internal. */
  readonly spanAttributes?: Readonly<Record<string, Label>> | undefined
  /** Readers for foreign errors, tried before the built-in ones. */
  readonly adapters?: ReadonlyArray<Adapter> | undefined
  /** Operators get only the names and types of the fields of a plain object, or of a tagged error that is no reason, and not their values. */
  readonly hideTaggedErrorFields?: boolean | undefined
  /**
   * Whether reports get the causes that `mapError` and its like have dropped, the failures that were handled
   * earlier, and the work that a timeout cut short. The default is `true`.
   */
  readonly journal?: boolean | undefined
  /** Existing error classes to report as reasons, each made by `Reason.adopt`. */
  readonly adopt?: ReadonlyArray<Adoption> | undefined
  /** Patterns to remove from text that operators see, on top of the built-in ones, and `"personal-data"`. */
  readonly scrub?: ReadonlyArray<ScrubRule> | undefined
  /** Defaults for rendered reports. */
  readonly render?: RenderOptions | undefined
  /** Public keys for the confidential labels, from `Sealing.keys`. */
  readonly sealing?: Sealer | undefined
}

/** A condition on the options, and what to say if it does not hold. */
type Check = readonly [isMet: boolean, fault: string]

const faultsOf = (checks: ReadonlyArray<Check>): ReadonlyArray<string> =>
  checks.flatMap(([isMet, fault]) => (isMet ? [] : fault))

const checkRange = (name: string, value: number, [min, max]: readonly [number, number]): Check => [
  Number.isInteger(value) && value >= min && value <= max,
  `\`${name}\` must be a whole number from ${min} to ${max}.`
]

const checkLimit = ([name, value]: [string, number]): Check =>
  Object.hasOwn(limitRanges, name)
    ? checkRange(`limits.${name}`, value, limitRanges[name as keyof Limits])
    : [false, `\`limits.${name}\` is unknown. The limits are: ${Object.keys(limitRanges).join(", ")}.`]

const checkName = (name: string, value: unknown): Check => [
  (value === undefined && name !== "service") ||
    (typeof value === "string" && value !== "" && value.length <= 256),
  `\`${name}\` must be a text of 1 to 256 characters.`
]

const checkList = (
  name: string,
  value: unknown,
  items: string,
  accepts: (item: unknown) => boolean
): Check => [
  value === undefined || (Array.isArray(value) && value.every(accepts)),
  `\`${name}\` must be an array of ${items}.`
]

const isScrubRule = (rule: unknown): boolean =>
  rule === "personal-data" || typeof peek(rule, "source") === "string"

const checksOf = (options: Options): ReadonlyArray<Check> => {
  const { adapters, adopt, capture = "masked", journal, limits, scrub, sealing, spanAttributes } = options
  const { detail = "medium", indent = 1 } = options.render ?? {}
  return [
    ...(["service", "version", "environment"] as const).map((name) => checkName(name, options[name])),
    [["none", "masked", "all"].includes(capture), '`capture` must be "none", "masked" or "all".'],
    [typeof (journal ?? true) === "boolean", "`journal` must be true or false."],
    ...Object.entries(limits ?? {}).map(checkLimit),
    ...Object.entries(spanAttributes ?? {}).map(([name, label]): Check => [
      isLabel(label),
      `The span attribute "${name}" needs one of these labels: ${labels.join(", ")}.`
    ]),
    [
      sealing === undefined || typeof sealing?.sealTo === "function",
      '`sealing` must come from `Sealing.keys` in "faultline/sealing".'
    ],
    checkList("adapters", adapters, "functions", (each) => typeof each === "function"),
    checkList(
      "adopt",
      adopt,
      "results of `Reason.adopt`",
      (each) => typeof peek(each, "type") === "function"
    ),
    checkList("scrub", scrub, 'regular expressions or "personal-data"', isScrubRule),
    [details.includes(detail), `\`render.detail\` must be one of: ${details.join(", ")}.`],
    checkRange("render.indent", indent, [1, 8])
  ]
}

const budgetChecks = ({ per, records }: BudgetOptions): ReadonlyArray<Check> => [
  [Number.isSafeInteger(records) && records >= 1, "`logBudget.records` must be a whole number from 1."],
  [per >= 1 && per <= 86_400_000, "`logBudget.per` must be a duration from 1 millisecond to 1 day."]
]

const settingsOf = (host: Host, options: Options, rules: ReadonlyArray<Rule>): Settings => {
  const { environment, service, version } = options
  return {
    host,
    service: { name: service, ...(version && { version }), ...(environment && { environment }) },
    capture: options.capture ?? "masked",
    limits: { ...defaultLimits, ...options.limits },
    policy: makePolicy(rules),
    spanAttributes: labelledByName(options.spanAttributes ?? {}),
    adapters: [...(options.adapters ?? []), ...host.adapters],
    hideTaggedErrorFields: Boolean(options.hideTaggedErrorFields),
    journal: options.journal !== false,
    adopt: options.adopt ?? [],
    scrub: options.scrub ?? [],
    render: options.render ?? {},
    sealer: options.sealing
  }
}

export interface Checked {
  /** It is `undefined` if the options are too broken to give settings. */
  readonly settings: Settings | undefined
  /** What is wrong with the options. The sealer's keys are not covered, since their check is asynchronous. */
  readonly faults: ReadonlyArray<string>
}

export const checkOptions = (
  host: Host,
  options: Options,
  rules: ReadonlyArray<Rule>,
  budget: BudgetOptions | undefined
): Checked => {
  const faults = [...faultsOf(checksOf(options)), ...checkRules(rules)]
  if (faults.length === 0) rememberEnvironment()
  const settings = faults.length === 0 ? settingsOf(host, options, rules) : undefined
  if (settings?.service !== undefined) rememberName(settings.service.name)
  return { settings, faults: [...faults, ...faultsOf(budget ? budgetChecks(budget) : [])] }
}

const OptionsKey: unique symbol = Symbol.for("faultline/Options")

export interface LayerOptions {
  readonly service: string
  readonly rules: ReadonlyArray<Rule>
  /** The results of `Reason.adopt`. */
  readonly adopt?: ReadonlyArray<{ readonly type: Function }> | undefined
}

/** Marks a governance layer, so that tools can read its policy without building it, on any Effect major. */
export const withOptions = <Layer extends object>(layer: Layer, options: LayerOptions): Layer =>
  Object.defineProperty(layer, OptionsKey, { value: options })

/** The options of a `Governance.layer`, not yet checked; `undefined` for any other value. */
export const layerOptionsOf = (value: unknown): LayerOptions | undefined => {
  const options = peek(value, OptionsKey)
  return Array.isArray(peek(options, "rules")) ? (options as LayerOptions) : undefined
}
