import { type Translation as CoreTranslation, translationOf } from "#core/edges/http"
import type * as Reason from "../Reason.ts"
import { schemas } from "../remote/received.ts"

/** A reason's texts in other languages. */
export type Translation = CoreTranslation

/** A reason's texts in one language. What is left out stays as it was declared. */
export interface Wording<C extends Reason.AnyClass> {
  readonly title?: string | undefined
  readonly message?:
    | ((fields: Reason.PublicFields<Omit<C["fields"], "_tag">>) => string | undefined)
    | undefined
  readonly hints?: ReadonlyArray<string> | undefined
}

/**
 * Translates a reason, by language tag. To translate a mask, name the ready reason of its kind.
 *
 * ```ts
 * HttpBoundary.translation(OrderNotFound, {
 *   de: { title: "Unbekannte Bestellung", message: ({ orderId }) => `${orderId} gibt es nicht` }
 * })
 * ```
 */
export const translation = <C extends Reason.AnyClass>(
  type: C,
  languages: Readonly<Record<string, Wording<C>>>
): Translation => translationOf(type, languages, schemas)
