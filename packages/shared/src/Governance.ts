/** The layer that sets a service's identity and exposure policy, and the context of each request. */
import { definitionOf } from "#core/context"
import { checkOptions, type Options as CoreOptions, withOptions } from "#core/edges/options"
import { labelled, toLabel } from "#core/labels"
import type { Definition, Kind, Overrides, Rule as CoreRule } from "#core/model"
import { addContext } from "#core/reason"
import { type DurationInput, layerFromContext, toMillis, withFiber } from "#port/effect"
import { host } from "#port/host"
import type { ArraySchema } from "#port/schema"
import { hookConfig, hookFibers, probes, secureFiber } from "#port/hooks"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import type * as Layer from "effect/Layer"
import type * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { commonProbes, requireProbes, startJournal } from "./effect-internals/probes.ts"
import type { Fields } from "./fault/context.ts"
import { onInterruption } from "./fault/cutShort.ts"
import { onFailure, type Step } from "./fault/onFailure.ts"
import * as Reason from "./Reason.ts"
import { bindOperatorView } from "./runtime/bindOperatorView.ts"
import { captureEverySite } from "./fault/context.ts"
import { fiberState } from "./runtime/fiberState.ts"
import { CurrentSettings } from "./runtime/settings.ts"
import { scopeOf, withUnitContext } from "./runtime/unit.ts"
import { type Audience, type Label, type Labelled, Public } from "./Sensitivity.ts"
import { CurrentBudget, makeBudget } from "./telemetry/incident.ts"
import { background as inBackground, observe as observed } from "./telemetry/operations.ts"
import { releaseHeldSpans } from "./telemetry/spans.ts"
import { watchWorkers } from "./telemetry/workers.ts"

bindOperatorView()

// A service often reads its configuration before it builds this layer, and even to give the layer its options.
hookConfig()

// The layer must find the main fiber, which starts before the layer is built.
Effect.runSync(withFiber((fiber) => Effect.succeed(hookFibers(fiber))))

type Selector =
  | { readonly code: string | Reason.AnyClass; readonly prefix?: never; readonly kind?: never }
  | { readonly prefix: string; readonly code?: never; readonly kind?: never }
  | { readonly kind: Kind; readonly code?: never; readonly prefix?: never }

/**
 * One entry of the `policy` option of `Governance.layer`. You need it to keep the policy in a file of its
 * own. A rule overrides how the reasons with one code, code prefix or kind are answered. Where several rules
 * match, a code beats a prefix, a longer prefix beats a shorter one, and a prefix beats a kind.
 */
export type Rule = Selector &
  Omit<Overrides, "retryAfter"> & {
    readonly retryAfter?: DurationInput | undefined
    /**
     * Callers get this reason instead, filled from the Public fields of the same name. So that nothing
     * tells the two apart, this reason then shows only its required Public fields, also when it is real.
     */
    readonly as?: Reason.AnyClass | undefined
  }

/**
 * The options of `Governance.layer`. You need it to build them apart from the call, such as from `Config`.
 */
export interface Options extends CoreOptions {
  /** Rules that change how reasons are answered. Each is a `Governance.Rule`. */
  readonly policy?: ReadonlyArray<Rule> | undefined
  /**
   * Logs at most `records` failures of one fingerprint `per` window, and then how many it held back.
   * Counters and error reporters still get every failure.
   */
  readonly logBudget?: { readonly records: number; readonly per: DurationInput } | undefined
}

/** A value that is no reason class stays as it is, for the checks to refuse. */
const asDefinition = <A>(value: unknown): A | Definition => definitionOf(value) ?? (value as A)

const toCoreRule = (rule: Rule): CoreRule => ({
  ...rule,
  code: asDefinition<string | undefined>(rule.code),
  as: asDefinition<undefined>(rule.as),
  retryAfter: toMillis(rule.retryAfter)
})

const InvalidOptionsBase: Reason.Class<
  InvalidOptions,
  "InvalidOptions",
  { readonly faults: ArraySchema<typeof Schema.String> & Labelled<"public"> },
  "faultline.invalid_options",
  "config"
> = Reason.TaggedError<InvalidOptions>()(
  "InvalidOptions",
  { faults: Public(Schema.Array(Schema.String)) },
  {
    code: "faultline.invalid_options",
    kind: "config",
    title: "The options of Governance.layer are not valid",
    message: ({ faults }) => faults.join(" ")
  }
)

/**
 * `Governance.layer` fails with it when an option is not valid. Each of its `faults` says how to fix one. Use
 * it to tell this failure from others at start-up.
 *
 * ```ts
 * if (error instanceof Governance.InvalidOptions) console.error(error.faults)
 * ```
 */
export class InvalidOptions extends InvalidOptionsBase {}

/**
 * Sets a service's name and policy, and guards its telemetry. Use it once, provided to the whole program.
 * Loggers, the tracer and (on Effect 4) error reporters then get only what operators may see, in any order of
 * layers. A layer that is only merged beside it is built without it, so the fibers that such a layer starts
 * are not guarded. It fails at start-up if an option is not valid, and dies if its guards do not work on the
 * installed version of Effect.
 *
 * ```ts
 * const GovernanceLive = Governance.layer({
 *   service: "orders",
 *   policy: [{ code: NotYourOrder, as: OrderNotFound }, { prefix: "fraud", masked: true }]
 * })
 * ```
 */
export const layer = (options: Options): Layer.Layer<never, InvalidOptions> => {
  const rules = (options.policy ?? []).map(toCoreRule)
  const build = Effect.gen(function* () {
    const { logBudget } = options
    const budget = logBudget && { records: logBudget.records, per: toMillis(logBudget.per) ?? Number.NaN }
    const { settings, ...checked } = checkOptions(host, options, rules, budget)
    const faults = [
      ...checked.faults,
      ...(settings?.sealer ? yield* Effect.promise(settings.sealer.check) : [])
    ]
    if (settings === undefined || faults.length > 0) return yield* new InvalidOptions({ faults })
    const main = yield* withFiber((fiber) => {
      hookFibers(fiber)
      return Effect.succeed(fiberState(fiber).main)
    })
    requireProbes([...probes, ...commonProbes()])
    if (settings.capture === "all") captureEverySite()
    const journal = settings.journal && (yield* startJournal())
    if (journal) watchWorkers()
    const inForce = { ...settings, journal }
    yield* Effect.addFinalizer((exit) =>
      Effect.sync(() => {
        releaseHeldSpans(inForce)
        fiberState(main).closedLayer = { settings: inForce, hasFailed: exit._tag === "Failure" }
        secureFiber(main)
      })
    )
    const admit = budget ? yield* makeBudget(budget) : undefined
    return Context.add(Context.make(CurrentSettings, inForce), CurrentBudget, admit)
  })
  return withOptions(layerFromContext(build), { service: options.service, rules, adopt: options.adopt })
}

/**
 * The values that operators search logs by. Callers never see them, whatever their label. You need it to type
 * a function that makes the argument of `Governance.withContext`.
 */
export interface RequestContext {
  readonly requestId?: string | undefined
  readonly tenant?: string | undefined
  readonly [name: string]: unknown
}

/**
 * Adds values to every failure that is reported inside the effect, or that leaves it. Use it once for each
 * request, for what operators search by, such as the tenant. Outside any boundary, it starts a unit of work.
 *
 * ```ts
 * charge(order).pipe(Governance.withContext({ tenant: "acme" }))
 * ```
 *
 * @see `Fault.attach` for values that belong to one step.
 */
const withContext: {
  (context: RequestContext, label?: Label): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
  <A, E, R>(self: Effect.Effect<A, E, R>, context: RequestContext, label?: Label): Effect.Effect<A, E, R>
} = /* @__PURE__ */ dual(
  (args) => Effect.isEffect(args[0]),
  (self: Effect.Effect<unknown, unknown, unknown>, context: RequestContext, label: Label = "internal") => {
    const data = labelled(context, toLabel(label))
    const step: Step = (thrown, place) => addContext(thrown, [{ _tag: "Scope", data }], place)
    // The step runs inside the context, so that it can tell when a failure came from another unit.
    const marked = onFailure(self, step) as typeof self
    return onInterruption(withUnitContext(marked, data), step)
  }
)

/**
 * Lets the current request's caller see more of a failure: as its `"owner"`, or as a trusted peer
 * (`"operator"`). Use it only after your own code has checked who the caller is. Outside a boundary's
 * middleware it does nothing.
 *
 * ```ts
 * if (order.userId === user.id) yield* Governance.grant("owner")
 * ```
 */
export const grant = (audience: Audience): Effect.Effect<void> =>
  withFiber((fiber) => {
    const current = scopeOf(fiber)?.unit.grant
    if (current !== undefined) current.audience = audience
    return Effect.void
  })

/**
 * Does what `Fault.doing` does, and also logs at level Info when the effect succeeds or is cancelled. Use it
 * for steps whose successes operators want to find too. The record has the fields and request context that a
 * failure would have. A failure is not logged here, since its boundary logs it.
 *
 * ```ts
 * charge(order).pipe(Governance.observe("charge card", { orderId: order.id }))
 * ```
 */
const observe: {
  (action: string, fields?: Fields): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
  <A, E, R>(self: Effect.Effect<A, E, R>, action: string, fields?: Fields): Effect.Effect<A, E, R>
} = /* @__PURE__ */ dual((args) => Effect.isEffect(args[0]), observed)

/**
 * The boundary for work that has no caller. Use it around a forked fiber, one run of a schedule, or one
 * message of a queue. It logs a failure or a defect once, under an incident id, and then gives
 * `Option.none()`, so that a loop around it goes on. An interruption of the fiber itself is not logged, and
 * still stops the loop.
 *
 * ```ts
 * sendInvoices.pipe(Governance.background("send invoices"), Effect.repeat(Schedule.spaced("1 hour")))
 * ```
 */
const background: {
  (
    action: string,
    fields?: Fields
  ): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<Option.Option<A>, never, R>
  <A, E, R>(
    self: Effect.Effect<A, E, R>,
    action: string,
    fields?: Fields
  ): Effect.Effect<Option.Option<A>, never, R>
} = /* @__PURE__ */ dual((args) => Effect.isEffect(args[0]), inBackground)

// TypeScript 5 shows an overloaded function's comment at a call only if it is exported in a list.
export { background, observe, withContext }
