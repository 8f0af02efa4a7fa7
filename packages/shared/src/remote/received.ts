import {
  type Claim,
  claimsIn,
  definitionOfClass,
  inheritIfWhole,
  type IsMasked,
  oneLine,
  remoteErrorCode,
  type RemoteProblem,
  withRemoteCause
} from "#core/edges/remote"
import { type Fields as Values, isDeclaredMasked, refuseDeclaration } from "#core/model"
import { memoize } from "#core/values"
import type { Codec } from "#port/schema"
import * as Duration from "effect/Duration"
import * as Schema from "effect/Schema"
import * as Reason from "../Reason.ts"
import { decoder, makeReasonClass } from "../reason/reasonClass.ts"
import { currentSettings } from "../runtime/settings.ts"
import { type Visible, visibleFields } from "../schema/visible.ts"
import type { Labelled } from "../Sensitivity.ts"

export { definitionOfClass }

const remoteSchema = Schema.Unknown as unknown as Codec<RemoteProblem>

const RemoteErrorBase: Reason.Class<
  RemoteError,
  "RemoteError",
  { readonly remote: Codec<RemoteProblem> },
  "remote.error",
  "upstream"
> = Reason.TaggedError<RemoteError>()(
  "RemoteError",
  { remote: remoteSchema },
  { code: remoteErrorCode, kind: "upstream", title: "Another service answered with an error" }
)

/**
 * Another service failed in a way that has no class here: a masked reason, an unknown code, or no problem
 * document at all. Use it to handle the failures that you did not list. `remote` holds the server's answer.
 *
 * ```ts
 * const status = error instanceof Remote.RemoteError ? error.remote.status : undefined
 * ```
 */
export class RemoteError extends RemoteErrorBase {}

/** A reason in a field as it arrives: its tag and the fields that travel. `S` is its class, or a union of classes. */
type Nested<S> = S extends Reason.AnyClass
  ? IsMasked<S> extends true
    ? never
    : { readonly _tag: (InstanceType<S> & { readonly _tag: unknown })["_tag"] } & ReceivedFields<
        Omit<S["fields"], "_tag">
      >
  : S extends { readonly members: ReadonlyArray<infer Member> }
    ? Nested<Member>
    : S extends { readonly schema: infer Inner } | { readonly from: infer Inner }
      ? Nested<Inner>
      : never

/** The Public fields that hold a reason. Each is optional, since the policy may mask what it holds. */
type NestedFields<Fields> = {
  readonly [
    K in keyof Fields as Fields[K] extends Labelled<"public">
      ? [Nested<Fields[K]>] extends [never]
        ? never
        : K
      : never
  ]?: Nested<Fields[K]>
}

type ReceivedFields<Fields extends Schema.Struct.Fields> = Visible<Fields, "public"> &
  NestedFields<Fields> &
  Partial<
    Omit<Visible<Fields, "public" | "private" | "private_confidential">, keyof Visible<Fields, "public">>
  >

/**
 * A reason as a client gets it: the same `_tag`, only the fields that can be sent, and the server's whole
 * answer in `remote`. You need it to write the error type of `Remote.errors`. Its kind here is `upstream`, so
 * your callers never get its status or text unless you convert it. A masked reason never arrives as itself.
 */
export type Received<C extends Reason.AnyClass> = C extends unknown
  ? IsMasked<C> extends true
    ? never
    : Reason.Reason & {
        readonly _tag: (InstanceType<C> & { readonly _tag: unknown })["_tag"]
        readonly remote: RemoteProblem
      } & ReceivedFields<Omit<C["fields"], "_tag">>
  : never

export type Field = Schema.Struct.Fields[string]

/** The schema of a problem's `data` for this reason, in its JSON encoding. */
export const dataFields = (type: Reason.AnyClass): Schema.Struct.Fields => {
  const { lifted = [] } = definitionOfClass(type)
  const inData = Object.entries(type.fields).filter(([name]) => name !== "_tag" && !lifted.includes(name))
  return visibleFields(Object.fromEntries(inData))
}

/** Reads a reason's fields back from what a caller gets; `undefined` if they do not fit. */
export const fieldReader = (type: Reason.AnyClass): ((claim: Claim) => Values | undefined) => {
  const { lifted = [] } = definitionOfClass(type)
  const fields = dataFields(type)
  // An empty struct schema accepts any object as it is, so the server could set `_tag`.
  const decode = Object.keys(fields).length === 0 ? (): Values => ({}) : decoder(fields)
  return (claim) => {
    const { data = {}, retryAfter } = claim
    const members: Values = {
      ...claim,
      retryAfter: retryAfter === undefined ? undefined : Duration.millis(retryAfter)
    }
    const values = decode(data)
    return values && { ...values, ...Object.fromEntries(lifted.map((name) => [name, members[name]])) }
  }
}

type Receiver = (claim: Claim, remote: RemoteProblem) => object | undefined

/** Declares the class that a client gets in place of `type`, and makes its instances from answers. */
const receiverOf = /* @__PURE__ */ memoize((type: Reason.AnyClass): Receiver => {
  const { code, lifted = [], message, tag, title } = definitionOfClass(type)
  const data = dataFields(type)
  if ("remote" in data)
    refuseDeclaration(
      tag,
      "a caller gets what the server said in `remote`, so no visible field can have that name."
    )
  const fields = {
    ...data,
    ...Object.fromEntries(lifted.map((name) => [name, type.fields[name] as Field])),
    remote: remoteSchema
  }
  const Class = makeReasonClass(undefined, tag, fields, {
    code,
    kind: "upstream",
    title,
    // The text is ours, but the values in it are the server's.
    message: message && ((values) => oneLine(message(values) ?? "")),
    received: true
  }) as new (values: Values) => object
  inheritIfWhole(Class, type)
  const read = fieldReader(type)
  return (claim, remote) => {
    const values = read(claim)
    return values && new Class({ ...values, remote })
  }
})

/** Throws at once for a class that a client could not decode, so that the mistake does not wait for a failing call. */
export const checkReceivable = (type: Reason.AnyClass): void => {
  if (!isDeclaredMasked(definitionOfClass(type)) && "remote" in type.fields) receiverOf(type)
}

/**
 * The reason for a server's answer, if its code is known and its data fits. Otherwise it is a `RemoteError`
 * that holds the answer.
 */
export const receive = <C extends Reason.AnyClass>(
  known: ReadonlyArray<C>,
  remote: RemoteProblem
): Received<C> | RemoteError => {
  for (const claim of claimsIn(remote, currentSettings())) {
    const type = known.find((type) => type.code === claim.code && !isDeclaredMasked(definitionOfClass(type)))
    const reason = type && receiverOf(type)(claim, remote)
    if (reason !== undefined) return withRemoteCause(reason, remote) as Received<C>
  }
  return withRemoteCause(new RemoteError({ remote }), remote)
}
