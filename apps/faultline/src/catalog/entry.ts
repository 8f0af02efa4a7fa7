/** What the lock file records of a reason, and the reasons that Faultline itself declares. */
import { access, type Audience } from "#core/labels"
import {
  type Definition,
  genericDefinition,
  imitableFields,
  type Kind,
  kinds,
  type Policy
} from "#core/model"
import { present } from "#core/values"
import { fieldsOf } from "./fields.ts"
import type { Entry, Field } from "./Lock.ts"

const own = (tag: string, code: string, kind: Kind, title: string, status?: number): Definition => ({
  ...genericDefinition(kind),
  tag,
  code,
  title,
  status
})

/** What any service can fail with, undeclared: each kind's own identity, and the reasons of Faultline's boundaries and clients. */
// oxfmt-ignore
export const builtIns: ReadonlyMap<string, Definition> = new Map(
  [
    ...(Object.keys(kinds) as Array<Kind>).map(genericDefinition),
    own("MethodNotAllowed", "http.method_not_allowed", "invalid_argument", "The method is not allowed", 405),
    own("ContentTooLarge", "http.content_too_large", "invalid_argument", "The request is too large", 413),
    own("UnsupportedMediaType", "http.unsupported_media_type", "invalid_argument", "The content type is not supported", 415),
    own("RemoteError", "remote.error", "upstream", "Another service answered with an error"),
    own("Relayed", "remote.relayed", "upstream", "Another service failed, and gave no answer to pass on")
  ].map((definition) => [definition.code, definition])
)

/** Whether the reason is one of `builtIns`, or the user's copy of one, such as a re-exported `Reasons.NotFound`. */
export const isBuiltIn = ({ code, lifted, tag }: Definition): boolean =>
  builtIns.has(code) && (lifted !== undefined || builtIns.get(code)?.tag === tag)

/** Whether callers get the reason under its own code. */
export const isShown = (entry: Entry): boolean => !entry.masked && entry.shownAs === undefined

/** Whether the audience gets the field's value in an answer. */
export const reaches = (entry: Entry, field: Field, audience: Audience): boolean =>
  isShown(entry) && field.withheld !== true && access(field.label, audience) === "clear"

/** What the lock file holds of a reason under a policy. */
export const entryOf = (definition: Definition, policy: Policy): Entry => {
  const { as, exitCode, grpcCode, imitated, masked, retryAfter, retryable, status } =
    policy.resolve(definition)
  const shown = imitableFields(definition)
  const fields = [...fieldsOf(definition.shape())].map(
    ([path, { label, optional, root, type }]): [string, Field] => {
      const isKept = imitated && (label !== "public" || !shown.includes(root))
      const withheld = (isKept && access(label, "owner") === "clear") || undefined
      return [path, present<Field>({ type, label, optional, withheld })]
    }
  )
  return present<Entry>({
    tag: definition.tag,
    kind: definition.kind,
    status,
    grpcCode,
    exitCode,
    retryable,
    retryAfter: typeof retryAfter === "function" ? "varies" : retryAfter,
    masked,
    wire: definition.wire === "tagged" ? "tagged" : undefined,
    shownAs: as?.code,
    deprecated: definition.deprecated,
    builtIn: isBuiltIn(definition) || undefined,
    fields: new Map(fields)
  })
}
