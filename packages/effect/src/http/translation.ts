import type { Fields } from "#core/identity/Definition"
import type { Translation as CoreTranslation, Wording as CoreWording } from "#core/http/translate"
import type { Problem } from "#core/policy/Exposure"
import * as Duration from "effect/Duration"
import * as Schema from "effect/Schema"
import type * as Reason from "../Reason.ts"
import { dataFields, definitionOfClass } from "../remote/received.ts"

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
): Translation => {
  const { code, lifted = [] } = definitionOfClass(type)
  let decode: ((data: unknown) => Fields) | undefined
  /** The fields are read back from what the caller gets, so a translation never meets the error. */
  const fieldsOf = (problem: Problem): Fields => {
    decode ??= Schema.decodeUnknownSync(
      Schema.toCodecJson(Schema.Struct(dataFields(type))) as unknown as Schema.Codec<Fields, unknown>
    )
    const { retryAfter } = problem
    const members: Fields = {
      ...problem,
      retryAfter: retryAfter === undefined ? undefined : Duration.millis(retryAfter)
    }
    return {
      ...decode(problem.data ?? {}),
      ...Object.fromEntries(lifted.map((name) => [name, members[name]]))
    }
  }
  const toCore = ({ hints, message, title }: Wording<C>): CoreWording => ({
    title,
    hints,
    // The decoded data holds every Public field.
    detail: message && ((problem) => message(fieldsOf(problem) as never))
  })
  return {
    code,
    languages: Object.fromEntries(Object.entries(languages).map(([tag, wording]) => [tag, toCore(wording)]))
  }
}
