/** The layer that sets a service's identity and exposure policy, and the context of each request. */
import {
  checkOptions,
  type GivenOptions,
  type GivenRule,
  invalidOptions,
  rulesOf,
  withOptions
} from "#core/edges/options"
import { labelled, toLabel } from "#core/model"
import { addContext } from "#core/reason"
import { type DurationInput, getRef, layerFromContext, toMillis, withFiber } from "#port/effect"
import { hookConfig, hookFibers, probes } from "#port/guards"
import { host } from "#port/host"
import type { ArraySchema } from "#port/schema"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import type * as Layer from "effect/Layer"
import type * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import type { Fields } from "./fault/context.ts"
import { onInterruption } from "./fault/cutShort.ts"
import { onFailure, type Step } from "./fault/onFailure.ts"
import * as Reason from "./Reason.ts"
import { commonProbes } from "./runtime/commonProbes.ts"
import { requireProbes } from "./runtime/probes.ts"
import { CurrentContext, CurrentGrant, CurrentSettings } from "./runtime/references.ts"
import { type Audience, type Label, type Labelled, Public } from "./Sensitivity.ts"
import { CurrentBudget, makeBudget } from "./telemetry/budget.ts"
import { background as inBackground } from "./telemetry/background.ts"
import { observe as observed } from "./telemetry/observe.ts"

// A service often reads its configuration before it builds this layer, and even to give the layer its options.
hookConfig()

/**
 * Overrides for the reasons with one code, code prefix or kind. Where several rules match, a code
 * beats a prefix, a longer prefix beats a shorter one, and a prefix beats a kind.
 */
export type Rule = GivenRule<DurationInput, Reason.AnyClass>

export type Options = GivenOptions<DurationInput, Reason.AnyClass>

const InvalidOptionsBase: Reason.Class<
  InvalidOptions,
  "InvalidOptions",
  { readonly faults: ArraySchema<typeof Schema.String> & Labelled<"public"> },
  "faultline.invalid_options",
  "config"
> = Reason.TaggedError<InvalidOptions>()(
  "InvalidOptions",
  { faults: Public(Schema.Array(Schema.String)) },
  invalidOptions
)

/** The options of `layer` are not valid. Each fault says how to fix it. */
export class InvalidOptions extends InvalidOptionsBase {}

/**
 * Governs every fiber that it is provided to: their loggers, their tracer and (on Effect 4) their error
 * reporters get the operator's view only, in any order of layers.
 * A layer that is only merged beside it is built without it, and the fibers that that layer starts are not governed.
 * It fails when it is built if an option or a rule is not valid, and dies if its guards do not hold on this Effect.
 *
 * ```ts
 * const GovernanceLive = Governance.layer({
 *   service: "orders",
 *   policy: [{ code: NotYourOrder, as: OrderNotFound }, { prefix: "fraud", masked: true }]
 * })
 * ```
 */
export const layer = (options: Options): Layer.Layer<never, InvalidOptions> => {
  const rules = rulesOf(options, toMillis)
  const build = Effect.gen(function* () {
    const { budget, settings, ...checked } = checkOptions(host, options, rules, toMillis)
    const faults = [
      ...checked.faults,
      ...(settings?.sealer ? yield* Effect.promise(settings.sealer.check) : [])
    ]
    if (settings === undefined || faults.length > 0) return yield* new InvalidOptions({ faults })
    yield* withFiber((fiber) => Effect.succeed(hookFibers(fiber)))
    requireProbes([...probes, ...commonProbes()])
    const admit = budget ? yield* makeBudget(budget) : undefined
    return Context.add(Context.make(CurrentSettings, settings), CurrentBudget, admit)
  })
  return withOptions(layerFromContext(build), { service: options.service, rules, adopt: options.adopt })
}

/** What operators search logs by. Callers never see it, whatever its label. */
export interface RequestContext {
  readonly requestId?: string | undefined
  readonly tenant?: string | undefined
  readonly [name: string]: unknown
}

/**
 * Adds request-scoped context to every failure that is reported inside the effect, or that leaves it.
 *
 * ```ts
 * handler.pipe(Governance.withContext({ tenant: session.tenant }))
 * ```
 */
export const withContext: {
  (context: RequestContext, label?: Label): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
  <A, E, R>(self: Effect.Effect<A, E, R>, context: RequestContext, label?: Label): Effect.Effect<A, E, R>
} = /* @__PURE__ */ dual(
  (args) => Effect.isEffect(args[0]),
  (self: Effect.Effect<unknown, unknown, unknown>, context: RequestContext, label: Label = "internal") => {
    const data = labelled(context, toLabel(label))
    const step: Step = (thrown, place) => addContext(thrown, [{ _tag: "Scope", data }], place)
    // The step runs inside the context, so that a failure from another request is known as such.
    const marked = onFailure(self, step) as typeof self
    return onInterruption(
      Effect.updateService(marked, CurrentContext, (outer) => [...outer, data]),
      step
    )
  }
)

/**
 * Answers the current request's failure as to its owner, or as to a trusted peer (`"operator"`). Run it
 * only once your own code has checked who the caller is. Outside a boundary's middleware it does nothing.
 */
export const grant = (audience: Audience): Effect.Effect<void> =>
  withFiber((fiber) => {
    const current = getRef(fiber, CurrentGrant)
    if (current !== undefined) current.audience = audience
    return Effect.void
  })

/**
 * `Fault.doing`, and a record at level Info when the operation succeeds or is cancelled, with the same
 * fields and request context that its failure would have. A failure is left to its boundary to log.
 *
 * ```ts
 * checkout(order).pipe(Governance.observe("check out", { orderId: order.id }))
 * ```
 */
export const observe: {
  (action: string, fields?: Fields): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
  <A, E, R>(self: Effect.Effect<A, E, R>, action: string, fields?: Fields): Effect.Effect<A, E, R>
} = /* @__PURE__ */ dual((args) => Effect.isEffect(args[0]), observed)

/**
 * The boundary for work that has no caller: a forked fiber, one run of a schedule, one message of a queue.
 * It records a failure or a defect once, under an incident id, and then gives `Option.none()`, so that a
 * loop around it goes on. An interruption is not recorded, and still stops the loop.
 *
 * ```ts
 * import { Effect, Schedule } from "effect"
 * import { Governance } from "faultline"
 *
 * const sendInvoices = Effect.fail(new Error("The mail server is down"))
 * const worker = sendInvoices.pipe(Governance.background("send invoices"), Effect.repeat(Schedule.spaced("1 hour")))
 * ```
 */
export const background: {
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
