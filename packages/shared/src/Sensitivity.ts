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
import type { Audience, Label } from "#core/model"
import type { AnyField } from "#port/schema"
import { withLabel } from "./labels/passDown.ts"

export type { Label }

/** Who is looking: anyone, the person whose data it is, or the people who run the service. */
export type { Audience }

/** The mark that a label leaves on a schema's type. It exists only for the compiler. */
export interface Labelled<L extends Label> {
  readonly "~faultline/label": { readonly [K in L]: true }
}

type Labeller<L extends Label> = <S extends AnyField>(schema: S) => S & Labelled<L>

const labeller =
  <L extends Label>(label: L): Labeller<L> =>
  <S extends AnyField>(schema: S): S & Labelled<L> =>
    withLabel(schema, label) as S & Labelled<L>

/** Everyone sees it. */
export const Public: Labeller<"public"> = /* @__PURE__ */ labeller("public")

/** The owner and operators see it. */
export const Private: Labeller<"private"> = /* @__PURE__ */ labeller("private")

/** The owner sees it. Operators get it sealed to the owner's key. */
export const PrivateConfidential: Labeller<"private_confidential"> =
  /* @__PURE__ */ labeller("private_confidential")

/** Only operators see it. */
export const Internal: Labeller<"internal"> = /* @__PURE__ */ labeller("internal")

/** Nobody sees it. Operators get it sealed to the confidential key. */
export const Confidential: Labeller<"confidential"> = /* @__PURE__ */ labeller("confidential")

/** Nobody sees it. Operators get it sealed to a key of its own, and to no other. */
export const HighlyConfidential: Labeller<"highly_confidential"> =
  /* @__PURE__ */ labeller("highly_confidential")
