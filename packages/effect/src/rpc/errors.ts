import { checkReceivable } from "#core/edges/remote"
import { formatJsonRpc, type JsonRpcError, notAnswered, notListed, readJsonRpcError } from "#core/edges/rpc"
import * as Reason from "#shared/Reason"
import { receive, type Received, RemoteError, schemas } from "#shared/remote/received"
import type { Arrived } from "#shared/rpc/Decoded"
import type { Projection } from "#shared/rpc/project"
import * as Effect from "effect/Effect"
import * as ErrorReporter from "effect/ErrorReporter"
import type * as Rpc from "effect/rpc/Rpc"
import { exitSchema } from "effect/rpc/Rpc"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as SchemaIssue from "effect/SchemaIssue"
import { listKey, listOn, membersOf } from "../schema/reasonList.ts"

/**
 * Effect gives a handler and a client the same error type, so this one is the union of both. Through
 * any client, only the fields that travel can be read. `RpcBoundary.client` drops the handler's side.
 */
export interface Errors<C extends Reason.AnyClass> extends Schema.Codec<
  InstanceType<C> | Arrived<Received<C>>,
  Schema.Json
> {}

/** What goes on the wire for each failure that has passed the policy. Nothing else is ever encoded. */
const answers = new WeakMap<object, JsonRpcError>()

export const isAnswer = (value: unknown): boolean => Reason.is(value) && answers.has(value)

const refuse = (message: string): Effect.Effect<never, SchemaIssue.Issue> =>
  Effect.fail(new SchemaIssue.Forbidden({ message }))

const encode = (reason: Reason.Reason): Effect.Effect<Schema.Json, SchemaIssue.Issue> => {
  const answer = answers.get(reason)
  return answer === undefined
    ? refuse(notAnswered)
    : // Interfaces have no index signature, though a projection is JSON.
      Effect.succeed(answer as unknown as Schema.Json)
}

/** Without a list it reads every error, as a `RemoteError`. With one it leaves other codes to the schemas after it. */
export const wireSchema = (
  known?: ReadonlyArray<Reason.AnyClass>,
  is: (value: unknown) => boolean = Reason.is
): Schema.Top =>
  Schema.Json.pipe(
    Schema.decodeTo(
      Schema.declare((value): value is Reason.Reason => is(value), {
        expected: "a reason",
        [listKey]: known ?? []
      }),
      {
        encode: SchemaGetter.transformEffect(encode),
        decode: SchemaGetter.transformEffect((error: Schema.Json) => {
          const reason = receive(known ?? [], readJsonRpcError(error))
          return known !== undefined && reason instanceof RemoteError
            ? refuse(notListed)
            : Effect.succeed(reason)
        })
      }
    )
  )

/**
 * The error schema of an rpc, or of a middleware, that fails with these reasons.
 *
 * ```ts
 * Rpc.make("Pay", { payload: { orderId: Schema.String }, error: RpcBoundary.errors(CardDeclined, OrderNotFound) })
 * ```
 */
export const errors = <const Classes extends ReadonlyArray<Reason.AnyClass>>(
  ...reasons: Classes
): Errors<Classes[number]> => {
  for (const type of reasons) checkReceivable(type, schemas)
  // The schema checks only that a value is a reason; the list narrows its type.
  return wireSchema(reasons) as Errors<Classes[number]>
}

export interface Listing {
  readonly known: ReadonlyArray<Reason.AnyClass>
  /** Whether the rpc names the reason's class itself as an error schema, which no client could then decode. */
  readonly isBare: (reason: Reason.Reason) => boolean
}

const listings = new WeakMap<Rpc.Any, Listing>()

/** The reasons of an rpc, its stream and its middleware. */
export const listingOf = (rpc: Rpc.Any): Listing => {
  let listing = listings.get(rpc)
  if (listing === undefined) {
    const members = membersOf((exitSchema(rpc).error as Schema.Top).ast)
    const known = members.flatMap((ast) => listOn(ast) ?? [])
    const classes = members.filter((ast) => ast._tag === "Declaration" && listOn(ast) === undefined)
    const guards = classes.map((ast) => Schema.is(Schema.make<Schema.Top>(ast)))
    listing = { known, isBare: (reason) => guards.some((is) => is(reason)) }
    listings.set(rpc, listing)
  }
  return listing
}

/** The failure as the client will have it, so that a client without serialization gets no more than any other. */
export const toAnswer = (projection: Projection, known: ReadonlyArray<Reason.AnyClass>): Reason.Reason => {
  const error = formatJsonRpc(projection)
  const answer = receive(known, readJsonRpcError(error))
  answers.set(answer, error)
  // The real failure is reported already, and the server reports whatever a call fails with.
  return Object.defineProperty(answer, ErrorReporter.ignore, { value: true })
}
