/**
 * Labels say who may see a field. A field without one is Internal.
 *
 * A label reaches into structs, arrays and unions. A member without a label inherits the one
 * around it, and a member with one is shown only to audiences that both allow. An instance of a
 * Schema class obeys the labels of its members wherever it goes, also in a log line.
 *
 * ```ts
 * const Address = Sensitivity.Public(
 *   Schema.Struct({ city: Schema.String, street: Sensitivity.Private(Schema.String) })
 * )
 * ```
 */
import type { Audience, Label } from "#core/labels"
import type { AnyField } from "#port/schema"
import { labelSchema } from "./effect-internals/passDown.ts"

export type { Label }

export type { Audience }

/**
 * The mark that a label leaves on a schema's type. It exists only for the compiler. You need it to write the
 * type of what `Sensitivity.Public` or another label returns.
 */
export interface Labelled<L extends Label> {
  readonly "~faultline/label": { readonly [K in L]: true }
}

type Labeller<L extends Label> = <S extends AnyField>(schema: S) => S & Labelled<L>

const labeller =
  <L extends Label>(label: L): Labeller<L> =>
  <S extends AnyField>(schema: S): S & Labelled<L> =>
    labelSchema(schema, label) as S & Labelled<L>

/**
 * Labels a field that everyone sees. Use it for what any caller needs in order to act on the failure. A
 * member without a label of its own inherits this one.
 *
 * ```ts
 * const fields = { orderId: Sensitivity.Public(Schema.String) }
 * ```
 *
 * @see `Sensitivity.Private` for personal data.
 */
export const Public: Labeller<"public"> = /* @__PURE__ */ labeller("public")

/**
 * Labels a field that its owner and operators see. Use it for personal data that may stand in logs.
 *
 * ```ts
 * const fields = { email: Sensitivity.Private(Schema.String) }
 * ```
 *
 * @see `Governance.grant` to say that the caller is the owner.
 * @see `Sensitivity.PrivateConfidential` to keep the value from operators.
 */
export const Private: Labeller<"private"> = /* @__PURE__ */ labeller("private")

/**
 * Labels a field that only its owner sees. Use it for personal data that must not be readable in logs. With
 * `Sealing.keys`, operators get it encrypted to the owner's key.
 *
 * ```ts
 * const fields = { diagnosis: Sensitivity.PrivateConfidential(Schema.String) }
 * ```
 */
export const PrivateConfidential: Labeller<"private_confidential"> =
  /* @__PURE__ */ labeller("private_confidential")

/**
 * Labels a field that only operators see, as they see a field without a label. Use it to hide one member of a
 * Public struct, or to show that the choice was deliberate.
 *
 * ```ts
 * const fields = { shard: Sensitivity.Internal(Schema.Number) }
 * ```
 */
export const Internal: Labeller<"internal"> = /* @__PURE__ */ labeller("internal")

/**
 * Labels a field that nobody sees. Use it for a secret that an investigation may need. With `Sealing.keys`,
 * operators get it encrypted to the `confidential` key.
 *
 * ```ts
 * const fields = { iban: Sensitivity.Confidential(Schema.String) }
 * ```
 *
 * @see `Sensitivity.HighlyConfidential` for a secret that fewer people may open.
 */
export const Confidential: Labeller<"confidential"> = /* @__PURE__ */ labeller("confidential")

/**
 * Labels a field that nobody sees. Use it for a secret that the holders of the `confidential` key must not
 * open. With `Sealing.keys`, operators get it encrypted to the `highlyConfidential` key, and to no other.
 *
 * ```ts
 * const fields = { cardNumber: Sensitivity.HighlyConfidential(Schema.String) }
 * ```
 */
export const HighlyConfidential: Labeller<"highly_confidential"> =
  /* @__PURE__ */ labeller("highly_confidential")
