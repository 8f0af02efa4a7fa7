import { contentTooLarge, methodNotAllowed, refusalTag, unsupportedMediaType } from "#core/edges/http"
import type { Violation } from "#core/model"
import type * as Reason from "../Reason.ts"
import { makeReasonClass } from "../reason/reasonClass.ts"
import * as Reasons from "../Reasons.ts"

type Refusal = Reason.AnyClass & (new () => Reason.Reason)

const refusal = (tag: string, declaration: Parameters<typeof makeReasonClass>[3]): Refusal =>
  makeReasonClass(undefined, tag, {}, declaration) as Refusal

export const MethodNotAllowed: Refusal = refusal("MethodNotAllowed", methodNotAllowed)
export const ContentTooLarge: Refusal = refusal("ContentTooLarge", contentTooLarge)
export const UnsupportedMediaType: Refusal = refusal("UnsupportedMediaType", unsupportedMediaType)

const byTag = { ...Reasons, MethodNotAllowed, ContentTooLarge, UnsupportedMediaType }

/** The reason for a server's own refusal of a request. */
export const refusalFor = (status: number): Reason.Reason => new byTag[refusalTag(status)]()

export const invalid = (
  detail: string | undefined,
  errors: ReadonlyArray<Violation>
): Reasons.InvalidArgument => new Reasons.InvalidArgument({ detail, errors })
