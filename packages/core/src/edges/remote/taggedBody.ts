/** Reads the `{ _tag, ...fields }` of a reason that is declared with `wire: "tagged"`. */
import { isRecord } from "../../values/index.ts"
import { definitionOfClass, type ReasonClass } from "./receive.ts"
import { type RemoteProblem, toRemoteProblem } from "./RemoteProblem.ts"

/** Where an HTTP response with a tagged body has the incident id. Effect RPC has no headers, so there it is the member `incident`. */
export const incidentHeader = "x-incident-id"

/** The server's answer, if the body is that of one of these classes. `facts` is what is known apart from the body. */
export const readTaggedBody = (
  known: ReadonlyArray<ReasonClass>,
  body: unknown,
  facts: { readonly [K in keyof RemoteProblem]?: unknown } = {}
): RemoteProblem | undefined => {
  if (!isRecord(body)) return undefined
  const { _tag, ...members } = body
  const type = known.find((each) => {
    const { tag, wire } = definitionOfClass(each)
    return wire === "tagged" && tag === _tag
  })
  if (type === undefined) return undefined
  const { incident, ...rest } = members
  const { code, title } = definitionOfClass(type)
  return toRemoteProblem({
    ...facts,
    code,
    title,
    ...("incident" in type.fields ? { data: members } : { data: rest, incident: incident ?? facts.incident })
  })
}
