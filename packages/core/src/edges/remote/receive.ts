/** Finds which of the caller's reason classes another service's answer may stand for. */
import { definitionOf } from "../../context/index.ts"
import { callerView, exposeData } from "../../expose/index.ts"
import { type Data, isSealed, type Label, meet, type Member, type Shape } from "../../labels/index.ts"
import { type Definition, type ExposedData, layoutOf, type Settings } from "../../model/index.ts"
import { readSnapshot } from "../../snapshot/index.ts"
import { isRecord, type Json, type JsonObject, peek, pointerSegment } from "../../values/index.ts"
import { type RemoteMembers, type RemoteProblem, toRemoteProblem } from "./RemoteProblem.ts"

/** A code that an answer may stand for, with the members that would fill the fields of its reason. */
export type Claim = Pick<RemoteProblem, "code" | "data" | "detail" | "errors" | "retryAfter">

/** A problem without a `code` is known by the last segment of its `type`. */
const codeIn = ({ code, type = "" }: RemoteProblem): string =>
  code ?? type.slice(Math.max(...["/", "#", ":"].map((mark) => type.lastIndexOf(mark))) + 1)

/**
 * The codes to try for an answer, best first. A trusted peer sends the unmasked code without `data`, so the
 * fields are read from its report, under its own labels. Its public answer is the second choice: a trusted
 * client must still get the reason that any other caller gets.
 */
export const claimsIn = (remote: RemoteProblem, settings: Settings): ReadonlyArray<Claim> => {
  const code = codeIn(remote)
  const reading = remote.report === undefined ? undefined : readSnapshot(remote.report)
  if (reading === undefined || "fault" in reading) return [{ ...remote, code }]
  const { answer, failures } = reading.exposure
  const link = failures?.[0]?.links[0]
  // Where a value is sealed there is only a placeholder, which no field should hold.
  const fields =
    link?.code === code &&
    link.fields &&
    relabel(link.fields, (label) => (isSealed(label) ? "highly_confidential" : label))
  const data = {
    ...(answer?.code === code && answer.data),
    ...(fields && exposeData(fields, callerView("owner", settings))?.values)
  }
  return [{ ...remote, code, data }, ...(answer === undefined ? [] : [answer])]
}

/** A reason class, whose fields are schemas of any library. */
export interface ReasonClass {
  readonly code: string
  readonly fields: Readonly<Record<string, unknown>>
}

type MaskedKind =
  | "unavailable"
  | "timeout"
  | "resource_exhausted"
  | "upstream"
  | "io"
  | "data_loss"
  | "config"
  | "internal"

export type IsMasked<C extends { readonly masked: unknown; readonly kind: unknown }> =
  C["masked"] extends boolean ? C["masked"] : C["kind"] extends MaskedKind ? true : false

/** The definition of a reason class. Anything else throws an error that says how to fix it. */
export const definitionOfClass = (type: ReasonClass): Definition => {
  const definition = typeof type === "function" ? definitionOf(type) : undefined
  if (definition === undefined)
    throw new TypeError("Expected a reason class. Declare it with Reason.TaggedError.")
  return definition
}

/** If all the fields of `type` travel, what a client receives is an instance of `type`, and has its methods. */
export const inheritIfWhole = (received: Function, type: ReasonClass): void => {
  const { hidden, mixed } = layoutOf(definitionOfClass(type))
  if (mixed.length === 0 && hidden.every((name) => name === "_tag"))
    Object.setPrototypeOf(received.prototype, peek(type, "prototype") as object)
}

/** Where an HTTP response with a tagged body has the incident id. Effect RPC has no headers, so there it is the member `incident`. */
export const incidentHeader = "x-incident-id"

/**
 * Reads the `{ _tag, ...fields }` of one of these classes that is declared with `wire: "tagged"`. `facts` is what is
 * known apart from the body.
 */
export const readTaggedBody = (
  known: ReadonlyArray<ReasonClass>,
  body: unknown,
  facts: RemoteMembers = {}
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

/** Exposed values as labelled data again, so that a policy can read them for another audience. */
export const relabel = ({ labels = {}, values }: ExposedData, rename?: (label: Label) => Label): Data => {
  const membersAt = (record: JsonObject, pointer: string): ReadonlyArray<Member> =>
    Object.entries(record).map(([name, value]) => ({
      name,
      shape: shapeAt(value, pointer + pointerSegment(name))
    }))

  const shapeAt = (value: Json, pointer: string): Shape => {
    const stored = labels[pointer]
    const label = stored && (rename?.(stored) ?? stored)
    // Operators see this in place of a `Redacted`, and callers see nothing, whatever its label.
    if (value === "<redacted>") return { _tag: "Leaf", label: meet("internal", label) }
    if (isRecord(value)) return { _tag: "Struct", label, members: membersAt(value, pointer) }
    if (!Array.isArray(value)) return { _tag: "Leaf", label }
    const elements = value.map((item: Json, index) => shapeAt(item, pointer + pointerSegment(index)))
    return { _tag: "List", label, elements }
  }

  return { shape: { _tag: "Struct", members: membersAt(values, "") }, value: values }
}
