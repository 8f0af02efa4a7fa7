import { type Definition, genericDefinition, type Kind, kinds } from "#core/model"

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

/** Also for the user's copy of one, such as a re-exported `Reasons.NotFound`. */
export const isBuiltIn = ({ code, lifted, tag }: Definition): boolean =>
  builtIns.has(code) && (lifted !== undefined || builtIns.get(code)?.tag === tag)
