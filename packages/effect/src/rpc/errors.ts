import { memoize } from "#core/values"
import { isTaggedClass } from "#shared/reason/taggedAnswer"
import type * as Reason from "#shared/Reason"
import { receiveError } from "#shared/rpc/answer"
import * as ErrorReporter from "effect/ErrorReporter"
import * as Option from "effect/Option"
import type * as Rpc from "effect/rpc/Rpc"
import { exitSchema } from "effect/rpc/Rpc"
import * as Schema from "effect/Schema"
import { reasonClassIn } from "../schema/reasonAnnotation.ts"
import { listOn, membersOf } from "../schema/reasonList.ts"
import { answers } from "./wireSchema.ts"

export interface Listing {
  readonly known: ReadonlyArray<Reason.AnyClass>
  /** Those of them that are tagged, and are error schemas themselves. */
  readonly tagged: ReadonlyArray<Reason.AnyClass>
  /** Whether the rpc names the reason's class itself as an error schema, which no client could then decode. */
  readonly isBare: (reason: Reason.Reason) => boolean
}

/** The reasons of an rpc, its stream and its middleware. */
export const listingOf: (rpc: Rpc.Any) => Listing = /* @__PURE__ */ memoize((rpc) => {
  const members = membersOf((exitSchema(rpc).error as Schema.Top).ast)
  const known = members.flatMap((ast) => listOn(ast) ?? [])
  const tagged = members.map(reasonClassIn).filter(isTaggedClass)
  const classes = members.filter(
    (ast) => ast._tag === "Declaration" && listOn(ast) === undefined && !isTaggedClass(reasonClassIn(ast))
  )
  const guards = classes.map((ast) => Schema.is(Schema.make<Schema.Top>(ast)))
  return { known: [...known, ...tagged], tagged, isBare: (reason) => guards.some((is) => is(reason)) }
})

const asInstance = (classes: ReadonlyArray<Reason.AnyClass>, error: object): Reason.Reason | undefined => {
  if (classes.length === 0) return undefined
  const codec = Schema.toCodecJson(
    Schema.Union(classes as unknown as ReadonlyArray<Schema.Codec<Reason.Reason>>)
  )
  return Option.getOrUndefined(Schema.decodeUnknownOption(codec)(error))
}

/**
 * The failure as the client will have it, so that a client without serialization gets no more than any other.
 * The classes in `own` encode their answers themselves, which leaves no room for the incident id.
 */
export const toAnswer = (
  error: object,
  known: ReadonlyArray<Reason.AnyClass>,
  own: ReadonlyArray<Reason.AnyClass> = []
): Reason.Reason => {
  const answer = asInstance(own, error) ?? receiveError(known, error)
  answers.set(answer, error)
  // The real failure is reported already, and the server reports whatever a call fails with.
  return Object.defineProperty(answer, ErrorReporter.ignore, { value: true })
}
