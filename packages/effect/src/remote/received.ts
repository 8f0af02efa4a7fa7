import { type Definition, type Fields, refuseDeclaration } from "#core/identity/Definition"
import { kinds } from "#core/identity/Kind"
import { definitionOf } from "#core/reason/Occurrence"
import { type Claim, claimsIn } from "#core/remote/claims"
import { oneLine, remoteErrorCode, withQuote } from "#core/remote/quote"
import type { Said } from "#core/remote/Said"
import * as Duration from "effect/Duration"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { ambientSettings, defaults } from "../internal/host.ts"
import { makeReasonClass } from "../internal/reasonClass.ts"
import type { Visible } from "../internal/visible.ts"
import { visibleFields } from "../internal/visibleSchema.ts"
import * as Reason from "../Reason.ts"

const said = Schema.Unknown as unknown as Schema.Codec<Said>

/** Another service failed in a way that has no class here: a mask, an unknown code, or no problem document at all. */
export class RemoteError extends Reason.TaggedError<RemoteError>()(
  "RemoteError",
  { remote: said },
  { code: remoteErrorCode, kind: "upstream", title: "Another service answered with an error" }
) {}

type MaskedKind =
  | "unavailable"
  | "timeout"
  | "resource_exhausted"
  | "upstream"
  | "io"
  | "data_loss"
  | "config"
  | "internal"

type IsMasked<C extends Reason.AnyClass> = C["masked"] extends boolean
  ? C["masked"]
  : C["kind"] extends MaskedKind
    ? true
    : false

type ReceivedFields<Fields extends Schema.Struct.Fields> = Visible<Fields, "public"> &
  Partial<
    Omit<Visible<Fields, "public" | "private" | "private_confidential">, keyof Visible<Fields, "public">>
  >

/**
 * A reason as a caller gets it: the same `_tag`, only the fields that can travel, and all that the
 * server said in `remote`. Its kind here is `upstream`, so its status and text never become ours
 * unless the application converts it. A masked reason never arrives as itself.
 */
export type Received<C extends Reason.AnyClass> = C extends unknown
  ? IsMasked<C> extends true
    ? never
    : Reason.Reason & {
        readonly _tag: (InstanceType<C> & { readonly _tag: unknown })["_tag"]
        readonly remote: Said
      } & ReceivedFields<Omit<C["fields"], "_tag">>
  : never

/** Whether the declaration itself shows callers a mask. */
export const isDeclaredMasked = (definition: Pick<Definition, "kind" | "masked">): boolean =>
  definition.masked ?? kinds[definition.kind].masked

/** The definition of a reason class. Anything else is refused with the mend. */
export const definitionOfClass = (type: Reason.AnyClass): Definition => {
  const definition = typeof type === "function" ? definitionOf(type) : undefined
  if (definition === undefined)
    throw new TypeError("Expected a reason class. Declare it with Reason.TaggedError.")
  return definition
}

/** The schema of a problem's `data` for this reason, in its JSON encoding. */
export const dataFields = (type: Reason.AnyClass): Schema.Struct.Fields => {
  const { lifted = [] } = definitionOfClass(type)
  return visibleFields(
    Object.fromEntries(
      Object.entries(type.fields).filter(([name]) => name !== "_tag" && !lifted.includes(name))
    )
  )
}

type Receiver = (claim: Claim, said: Said) => Reason.Reason | undefined

const makeReceiver = (type: Reason.AnyClass): Receiver => {
  const definition = definitionOfClass(type)
  const { code, lifted = [], message, tag, title } = definition
  const data = dataFields(type)
  if ("remote" in data)
    refuseDeclaration(
      tag,
      "a caller gets what the server said in `remote`, so no visible field can have that name."
    )
  const fields = {
    ...data,
    ...Object.fromEntries(lifted.map((name) => [name, type.fields[name] as Schema.Top])),
    remote: said
  }
  const Class = makeReasonClass(undefined, tag, fields, {
    code,
    kind: "upstream",
    title,
    // The text is ours, but the values in it are the server's.
    message: message && ((values) => oneLine(message(values) ?? "")),
    received: true
  }) as new (fields: Fields) => Reason.Reason
  const decode = Schema.decodeUnknownOption(
    Schema.toCodecJson(Schema.Struct(data)) as unknown as Schema.Codec<Fields, unknown>
  )
  return (claim, remote) => {
    const members: Fields = {
      ...claim,
      retryAfter: claim.retryAfter === undefined ? undefined : Duration.millis(claim.retryAfter)
    }
    const own = Object.fromEntries(lifted.map((name) => [name, members[name]]))
    return Option.getOrUndefined(
      Option.map(decode(claim.data ?? {}), (values) => new Class({ ...values, ...own, remote }))
    )
  }
}

const receivers = new WeakMap<Reason.AnyClass, Receiver>()

/** The typed reason for what a server said, where its code is known and its data fits; else a `RemoteError` that keeps it. */
export const receive = <C extends Reason.AnyClass>(
  known: ReadonlyArray<C>,
  remote: Said
): Received<C> | RemoteError => {
  for (const claim of claimsIn(remote, ambientSettings() ?? defaults)) {
    const type = known.find((type) => type.code === claim.code && !isDeclaredMasked(definitionOfClass(type)))
    if (type === undefined) continue
    if (!receivers.has(type)) receivers.set(type, makeReceiver(type))
    const reason = receivers.get(type)?.(claim, remote)
    if (reason !== undefined) return withQuote(reason as Received<C>, remote)
  }
  return withQuote(new RemoteError({ remote }), remote)
}
