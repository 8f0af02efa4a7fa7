/** What an rpc lists as its errors, and how a call fails with its answer. */
import { memoize } from "#core/values"
import { serving } from "#shared/http/listed"
import type * as Reason from "#shared/Reason"
import { isTaggedClass } from "#shared/reason/taggedAnswer"
import { receiveError } from "#shared/rpc/answer"
import type { Listed, Listing } from "#shared/rpc/middleware"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as ErrorReporter from "effect/ErrorReporter"
import * as Option from "effect/Option"
import * as Rpc from "effect/rpc/Rpc"
import * as Schema from "effect/Schema"
import { parseOptionsOf } from "../effect-internals/olderRpcServer.ts"
import { annotatedStatus, isPlain } from "../http-api/listed.ts"
import { answers } from "../rpc/wireSchema.ts"
import { listOn, membersOf, reasonClassIn } from "../schema/ast.ts"
import { schemaOf } from "./ast.ts"

export { RpcSerialization } from "effect/rpc/RpcSerialization"
export type { Json as Wire } from "effect/Schema"
export type { Call } from "../rpc/middleware.ts"
export { wireSchema } from "../rpc/wireSchema.ts"

/** On the failure of a call: it is a listed error that has been logged, and the server may send it. */
export const Passed: Context.Key<true, true> = /* @__PURE__ */ Context.Service<true>(
  "faultline/RpcBoundary/Passed"
)

export const asPassed = (cause: Cause.Cause<unknown>): Cause.Cause<unknown> =>
  Cause.annotate(cause, Context.make(Passed, true))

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

/** A schema that takes any value or any error lists none, so what it would send stays masked. */
const plainOf = (schema: Schema.Codec<unknown>, rpc: Rpc.Any): ReadonlyArray<Listed> => {
  if (!isPlain(schema) || Schema.is(schema)(new Error("unlisted"))) return []
  const codec = Schema.toCodecJson(schema)
  return [
    {
      schema,
      ast: codec.ast,
      status: annotatedStatus(schema.ast),
      encode: Schema.encodeUnknownSync(codec),
      decode: Schema.decodeUnknownSync(codec, parseOptionsOf(rpc as Rpc.AnyWithProps))
    }
  ]
}

export const listingOf: (rpc: Rpc.Any) => Listing = /* @__PURE__ */ memoize((rpc): Listing => {
  const members = membersOf((Rpc.exitSchema(rpc).error as Schema.Top).ast)
  const tagged = members.map(reasonClassIn).filter(isTaggedClass)
  const known = [...members.flatMap((ast) => listOn(ast) ?? []), ...tagged]
  const classes = members.filter(
    (ast) => ast._tag === "Declaration" && listOn(ast) === undefined && !isTaggedClass(reasonClassIn(ast))
  )
  const guards = classes.map((ast) => Schema.is(schemaOf(ast)))
  return {
    known,
    serve: serving(members.flatMap((ast) => plainOf(schemaOf(ast), rpc))),
    isBare: (reason) => guards.some((is) => is(reason)),
    answerOf: (error, isBinary) => toAnswer(error, known, isBinary ? tagged : [])
  }
})
