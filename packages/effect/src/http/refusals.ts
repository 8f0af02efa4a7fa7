import { contentTooLarge, methodNotAllowed, refusalTag, unsupportedMediaType } from "#core/edges/http"
import type { Violation } from "#core/model"
import * as Reason from "../Reason.ts"
import * as Reasons from "../Reasons.ts"

export class MethodNotAllowed extends Reason.TaggedError<MethodNotAllowed>()(
  "MethodNotAllowed",
  {},
  methodNotAllowed
) {}

export class ContentTooLarge extends Reason.TaggedError<ContentTooLarge>()(
  "ContentTooLarge",
  {},
  contentTooLarge
) {}

export class UnsupportedMediaType extends Reason.TaggedError<UnsupportedMediaType>()(
  "UnsupportedMediaType",
  {},
  unsupportedMediaType
) {}

const byTag = { ...Reasons, MethodNotAllowed, ContentTooLarge, UnsupportedMediaType }

/** The reason for a server's own refusal of a request. */
export const refusalFor = (status: number): Reason.Reason => new byTag[refusalTag(status)]()

export const invalid = (
  detail: string | undefined,
  errors: ReadonlyArray<Violation>
): Reasons.InvalidArgument => new Reasons.InvalidArgument({ detail, errors })
