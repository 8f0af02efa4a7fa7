/** The layer that sets a service's identity and exposure policy, and the context of each request. */
import type { Definition } from "#core/identity/Definition"
import type { Overrides } from "#core/identity/Overrides"
import { toLabel } from "#core/label/Label"
import { labelled } from "#core/label/Shape"
import type { Rule as CoreRule } from "#core/policy/Policy"
import { addContext } from "#core/reason/link"
import { definitionOf } from "#core/reason/Occurrence"
import { withOptions } from "#core/settings/brand"
import { configure, type Options as CoreOptions } from "#core/settings/configure"
import { checkBudget } from "#core/telemetry/LogBudget"
import * as Context from "effect/Context"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import type { Fields } from "./fault/context.ts"
import { CurrentContext, CurrentGrant, CurrentSettings } from "./internal/ambient.ts"
import { hookFibers } from "./internal/fiberHook.ts"
import { host } from "./internal/host.ts"
import { onFailure } from "./internal/onFailure.ts"
import { toMillis } from "./internal/reasonClass.ts"
import * as Reason from "./Reason.ts"
import { type Audience, type Label, Public } from "./Sensitivity.ts"
import { CurrentBudget, makeBudget } from "./telemetry/budget.ts"
import { observe as observed } from "./telemetry/observe.ts"

type Selector =
  | { readonly code: string | Reason.AnyClass; readonly prefix?: never; readonly kind?: never }
  | { readonly prefix: string; readonly code?: never; readonly kind?: never }
  | { readonly kind: Reason.Kind; readonly code?: never; readonly prefix?: never }

/**
 * Overrides for the reasons with one code, code prefix or kind. Where several rules match, a code
 * beats a prefix, a longer prefix beats a shorter one, and a prefix beats a kind.
 */
export type Rule = Selector &
  Omit<Overrides, "retryAfter"> & {
    readonly retryAfter?: Duration.Input | undefined
    /**
     * Callers get this reason instead, filled from the Public fields of the same name. So that nothing
     * tells the two apart, this reason then shows only its required Public fields, also when it is real.
     */
    readonly as?: Reason.AnyClass | undefined
  }

export interface Options extends CoreOptions {
  readonly policy?: ReadonlyArray<Rule> | undefined
  /**
   * Logs at most `records` failures of one fingerprint `per` window, and then how many it held back.
   * Counters and error reporters still get every failure.
   */
  readonly logBudget?: { readonly records: number; readonly per: Duration.Input } | undefined
}

/** The options of `layer` are not valid. Each fault says how to mend it. */
export class InvalidOptions extends Reason.TaggedError<InvalidOptions>()(
  "InvalidOptions",
  { faults: Public(Schema.Array(Schema.String)) },
  {
    code: "faultline.invalid_options",
    kind: "config",
    title: "The options of Governance.layer are not valid",
    message: ({ faults }) => faults.join(" ")
  }
) {}

/** A value that is no reason class stays as it is, for the checks to refuse. */
const asDefinition = <A>(value: A | Reason.AnyClass): A | Definition => definitionOf(value) ?? (value as A)

const toCoreRule = (rule: Rule): CoreRule => ({
  ...rule,
  code: asDefinition<string | undefined>(rule.code),
  as: asDefinition<undefined>(rule.as),
  retryAfter: toMillis(rule.retryAfter)
})

/**
 * Governs every fiber that it is provided to: their loggers, tracer and error reporters get the
 * operator's view only, in any order of layers. It fails when it is built if an option or a rule is not valid.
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
    const configured = configure(host, options, rules)
    const sealer = "settings" in configured ? configured.settings.sealer : undefined
    const faults = [
      ...("faults" in configured ? configured.faults : []),
      ...(budget ? checkBudget(budget) : []),
      ...(sealer ? yield* Effect.promise(sealer.check) : [])
    ]
    if ("faults" in configured || faults.length > 0) return yield* new InvalidOptions({ faults })
    yield* Effect.withFiber((fiber) => Effect.succeed(hookFibers(fiber)))
    const admit = budget ? yield* makeBudget(budget) : undefined
    return Context.add(Context.make(CurrentSettings, configured.settings), CurrentBudget, admit)
  })
  return withOptions(Layer.effectContext(build), { service: options.service, rules })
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
    return onFailure(
      Effect.updateService(self, CurrentContext, (outer) => [...outer, data]),
      (thrown, place) => addContext(thrown, [{ _tag: "Scope", data }], place)
    )
  }
)

/**
 * Answers the current request's failure as to its owner, or as to a trusted peer (`"operator"`). Run it
 * only once your own code has checked who the caller is. Outside a boundary's middleware it does nothing.
 */
export const grant = (audience: Audience): Effect.Effect<void> =>
  Effect.withFiber((fiber) => {
    const current = fiber.getRef(CurrentGrant)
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
