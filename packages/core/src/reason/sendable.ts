import { appearanceOf } from "../expose/index.ts"
import { layoutOf, type Occurrence, occurrenceOf, type Settings } from "../model/index.ts"

/**
 * What a reason's own schema may encode, or `undefined` if callers may not see all of it. A protocol
 * that uses that schema would send every field, past the policy.
 */
export const sendable = (
  reason: object,
  settingsFor: (occurrence: Occurrence) => Settings
): object | undefined => {
  const occurrence = occurrenceOf(reason)
  if (occurrence === undefined) return reason
  const { definition, fields, publicFields } = occurrence
  const { isConcealed, isMasked } = appearanceOf(definition, settingsFor(occurrence).policy)
  const { hidden, mixed, open } = layoutOf(definition)
  const isOpen =
    hidden.length + mixed.length === 0 && open.every((name) => Object.is(fields[name], publicFields[name]))
  return isOpen && !isMasked && !isConcealed ? fields : undefined
}

/** Why a reason's own schema does not encode it. Without a boundary it reaches the caller, so it does not say which reason. */
export const encodingRefusal: string =
  "This reason holds more than callers may see, so its own schema does not encode it. " +
  "To send it, end the API with HttpApiBoundary.govern or list it with RpcBoundary.errors. To store it, use ReasonCodec."
