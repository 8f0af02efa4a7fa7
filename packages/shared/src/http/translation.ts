import { type Translation as CoreTranslation, translationOf } from "#core/edges/http"
import type * as Reason from "../Reason.ts"
import { schemas } from "../remote/received.ts"

/**
 * A reason's texts in other languages. You need it to type a list of what `HttpBoundary.translation` returns.
 */
export type Translation = CoreTranslation

/**
 * A reason's texts in one language. What is left out stays as it was declared. You need it to keep each
 * language of `HttpBoundary.translation` in a file of its own.
 */
export interface Wording<C extends Reason.AnyClass> {
  readonly title?: string | undefined
  readonly message?:
    | ((fields: Reason.PublicFields<Omit<C["fields"], "_tag">>) => string | undefined)
    | undefined
  readonly hints?: ReadonlyArray<string> | undefined
}

/**
 * Translates a reason, by language tag. Use it in the `translations` option, to answer in the language of
 * `Accept-Language`. To translate what callers get for a masked reason, name the one of `Reasons` that they
 * see.
 *
 * ```ts
 * const german = HttpBoundary.translation(OrderNotFound, {
 *   de: { title: "Unbekannte Bestellung", message: ({ orderId }) => `${orderId} gibt es nicht` }
 * })
 * HttpBoundary.layer({ translations: [german] })
 * ```
 */
export const translation = <C extends Reason.AnyClass>(
  type: C,
  languages: Readonly<Record<string, Wording<C>>>
): Translation => translationOf(type, languages, schemas)
