/** What an rpc lists as its errors, and how a call fails with its answer. */
import { notAnswered, notListed } from "#core/edges/rpc"
import { holds } from "#core/labels"
import { isInstance, memoize } from "#core/values"
import { serving } from "#shared/http/listed"
import * as Reason from "#shared/Reason"
import { isTaggedClass } from "#shared/reason/taggedAnswer"
import { RemoteError } from "#shared/remote/received"
import { receiveError } from "#shared/rpc/answer"
import type { Listed, Listing } from "#shared/rpc/middleware"
import { bindOperatorView } from "#shared/runtime/bindOperatorView"
import { AnnotationStatus } from "@effect/platform/HttpApiSchema"
import type * as Rpc from "@effect/rpc/Rpc"
import * as RpcSchema from "@effect/rpc/RpcSchema"
import * as Cause from "effect/Cause"
import * as Option from "effect/Option"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import type * as SchemaAST from "effect/SchemaAST"
import { childrenOf } from "../schema/labels.ts"
import { reasonClassIn, schemaOf, unionMembers } from "./ast.ts"

export { RpcSerialization } from "@effect/rpc/RpcSerialization"
export type { Call } from "../rpc/middleware.ts"

export type Wire = unknown

bindOperatorView()

const ListKey = Symbol.for("faultline/reasons")

/** What goes on the wire for each failure that has passed the policy. Nothing else is ever encoded. */
const answers = new WeakMap<object, object>()

/** The schema of an RPC error. With `known`, it reads only their codes. Without, it reads any error as a `RemoteError`. */
export const wireSchema = (known?: ReadonlyArray<Reason.AnyClass>): Schema.Schema<Reason.Reason, unknown> =>
  Schema.transformOrFail(Schema.Unknown, Schema.declare(Reason.is, { title: "a reason" }), {
    encode: (reason, _, ast) => {
      // In a span, Effect fails with a proxy of the error.
      const answer = answers.get(Cause.originalError(reason))
      return answer
        ? ParseResult.succeed(answer)
        : ParseResult.fail(new ParseResult.Type(ast, undefined, notAnswered))
    },
    decode: (error, _, ast) => {
      const reason = receiveError(known ?? [], error)
      const isListed = known === undefined || !(reason instanceof RemoteError)
      return isListed
        ? ParseResult.succeed(reason)
        : ParseResult.fail(new ParseResult.Type(ast, undefined, notListed))
    }
  }).annotations({ [ListKey]: known ?? [] })

/** The failure as the client will have it, so that a client without serialization gets no more than any other. */
export const toAnswer = (error: object, known: ReadonlyArray<Reason.AnyClass>): Reason.Reason => {
  const answer = receiveError(known, error)
  answers.set(answer, error)
  return answer
}

/** The server of Effect 3 sends a listed error without a mark. */
export const asPassed = (cause: Cause.Cause<unknown>): Cause.Cause<unknown> => cause

/** A schema that takes any value or any error lists none, so what it would send stays masked. So does a reason inside one. */
const plainOf = (ast: SchemaAST.AST): ReadonlyArray<Listed> => {
  const schema = schemaOf(ast)
  const isReason = (node: SchemaAST.AST): boolean =>
    ListKey in node.annotations || reasonClassIn(node) !== undefined
  if (holds(ast, childrenOf, isReason) || Schema.is(schema)(new Error("unlisted"))) return []
  const annotations = { ...(ast._tag === "Transformation" && ast.to.annotations), ...ast.annotations }
  return [
    {
      schema,
      ast,
      status: annotations[AnnotationStatus] as number | undefined,
      encode: Schema.encodeUnknownSync(schema),
      decode: Schema.decodeUnknownSync(schema)
    }
  ]
}

export const listingOf: (rpc: Rpc.AnyWithProps) => Listing = /* @__PURE__ */ memoize(
  ({ errorSchema, middlewares, successSchema }): Listing => {
    const stream = Option.toArray(RpcSchema.getStreamSchemas(successSchema.ast))
    const failures = [errorSchema, ...[...stream, ...middlewares].map(({ failure }) => failure)]
    const members = failures.flatMap(({ ast }) => unionMembers(ast))
    const listed = members.flatMap(
      ({ annotations }) => (annotations[ListKey] as Listing["known"] | undefined) ?? []
    )
    const classes = members.flatMap((ast) => reasonClassIn(ast) ?? [])
    // A tagged class decodes its own answer, so it needs no list.
    const known = [...listed, ...classes.filter(isTaggedClass)]
    return {
      known,
      serve: serving(members.flatMap(plainOf)),
      isBare: (reason) => classes.some((type) => !isTaggedClass(type) && isInstance(reason, type)),
      answerOf: (error) => toAnswer(error, known)
    }
  }
)
