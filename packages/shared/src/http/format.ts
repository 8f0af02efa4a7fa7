/** How an application changes its problem responses: by a format of its own, or by translations. */
import {
  type Format,
  formatHttp,
  type HttpProjection,
  type Translation as CoreTranslation
} from "#core/edges/http"
import type { Problem } from "#core/model"
import { lazily } from "#core/values"
import { getOverride, reference, type Reference } from "#port/effect"
import type * as Context from "effect/Context"
import type * as Reason from "../Reason.ts"
import { definitionOfClass, fieldReader } from "../remote/received.ts"
import type { Exposure } from "../Report.ts"

/** The shape of `HttpBoundary.HttpBoundary`. You need it to write a replacement. */
export interface Service {
  /** It receives only what the audience may know, so a replacement cannot leak. If it fails, the standard format answers. */
  readonly format: (exposure: Exposure) => HttpProjection
}

const standard: Service = { format: (exposure) => formatHttp(exposure, {}) }

/**
 * The service that formats the response. Use it to replace that format.
 *
 * ```ts
 * const Terse = Layer.succeed(HttpBoundary.HttpBoundary, {
 *   format: ({ problem: { code, retryable, status, title } }) =>
 *     ({ status, headers: {}, body: { type: "about:blank", code, retryable, status, title } })
 * })
 * ```
 */
export const HttpBoundary: Reference<Service> = reference("faultline/HttpBoundary", () => standard)

/** The application's own format, if it has replaced the service. */
export const customFormat = (context: Context.Context<never>): Format | undefined => {
  const service = getOverride(context, HttpBoundary)
  return service && ((exposure) => service.format(exposure))
}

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
): Translation => {
  const { code } = definitionOfClass(type)
  const read = lazily(() => fieldReader(type))
  // The fields are read back from what the caller gets, so a translation never sees the error itself.
  const publicFieldsOf = (problem: Problem): Reason.PublicFields<Omit<C["fields"], "_tag">> => {
    const fields = read(problem)
    if (fields === undefined) throw new TypeError(`The problem does not hold the fields of ${code}.`)
    return fields as never
  }
  const wordings = Object.entries(languages).map(([tag, { hints, message, title }]) => {
    const detail = message && ((problem: Problem) => message(publicFieldsOf(problem)))
    return [tag, { title, hints, detail }] as const
  })
  return { code, languages: Object.fromEntries(wordings) }
}
