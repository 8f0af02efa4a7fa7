import { checkReceivable } from "#core/edges/remote"
import { notAnswered, notListed } from "#core/edges/rpc"
import { bindOperatorView } from "#core/reason"
import { isTaggedClass } from "#shared/reason/taggedAnswer"
import * as Reason from "#shared/Reason"
import { type Received, RemoteError, schemas } from "#shared/remote/received"
import { receiveError } from "#shared/rpc/answer"
import type { Arrived } from "#shared/rpc/Decoded"
import * as Effect from "effect/Effect"
import * as ErrorReporter from "effect/ErrorReporter"
import * as Option from "effect/Option"
import type * as Rpc from "effect/rpc/Rpc"
import { exitSchema } from "effect/rpc/Rpc"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as SchemaIssue from "effect/SchemaIssue"
import { reasonClassIn } from "../schema/reasonAnnotation.ts"
import { listKey, listOn, membersOf } from "../schema/reasonList.ts"

bindOperatorView()

/**
 * The schema that `RpcBoundary.errors` gives. You need it to write an rpc's type. Effect gives a handler and
 * a client one error type, so this is the union of both. A client can read only the fields that are sent.
 */
export interface Errors<C extends Reason.AnyClass> extends Schema.Codec<
  InstanceType<C> | Arrived<Received<C>>,
  Schema.Json
> {}

/** What goes on the wire for each failure that has passed the policy. Nothing else is ever encoded. */
const answers = new WeakMap<object, object>()

export const isAnswer = (value: unknown): boolean => Reason.is(value) && answers.has(value)

const refuse = (message: string): Effect.Effect<never, SchemaIssue.Issue> =>
  Effect.fail(new SchemaIssue.Forbidden({ message }))

/**
 * Effect encodes an error twice: by its schema, and then the result to JSON. In the second step a tagged
 * class would take a body with its own tag, and drop the incident id. So the body passes that step in a box.
 */
class Box {
  readonly json: Schema.Json

  constructor(json: Schema.Json) {
    this.json = json
  }
}

const Carried = Schema.declare((value): value is Schema.Json | Box => value !== undefined, {
  toCodecJson: () =>
    Schema.link<Schema.Json | Box>()(Schema.Json, {
      decode: SchemaGetter.transform((json) => json),
      encode: SchemaGetter.transform((value) => (value instanceof Box ? value.json : value))
    })
})

const encode = (reason: Reason.Reason): Effect.Effect<Schema.Json | Box, SchemaIssue.Issue> => {
  const answer = answers.get(reason)
  if (answer === undefined) return refuse(notAnswered)
  // Interfaces have no index signature, though an answer is JSON.
  return Effect.succeed("_tag" in answer ? new Box(answer as Schema.Json) : (answer as Schema.Json))
}

/** Without a list it reads every error, as a `RemoteError`. With one it leaves other codes to the schemas after it. */
export const wireSchema = (
  known?: ReadonlyArray<Reason.AnyClass>,
  is: (value: unknown) => boolean = Reason.is
): Schema.Top =>
  Carried.pipe(
    Schema.decodeTo(
      Schema.declare((value): value is Reason.Reason => is(value), {
        expected: "a reason",
        [listKey]: known ?? []
      }),
      {
        encode: SchemaGetter.transformEffect(encode),
        decode: SchemaGetter.transformEffect((error: Schema.Json | Box) => {
          const reason = receiveError(known ?? [], error)
          return known !== undefined && reason instanceof RemoteError
            ? refuse(notListed)
            : Effect.succeed(reason)
        })
      }
    )
  )

/**
 * Makes an error schema from reason classes. Use it for each rpc or middleware that fails with reasons.
 *
 * ```ts
 * Rpc.make("Pay", { error: RpcBoundary.errors(CardDeclined, OrderNotFound) })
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
  /** Those of them that are tagged, and are error schemas themselves. */
  readonly tagged: ReadonlyArray<Reason.AnyClass>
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
    const tagged = members.map(reasonClassIn).filter(isTaggedClass)
    const classes = members.filter(
      (ast) => ast._tag === "Declaration" && listOn(ast) === undefined && !isTaggedClass(reasonClassIn(ast))
    )
    const guards = classes.map((ast) => Schema.is(Schema.make<Schema.Top>(ast)))
    listing = { known: [...known, ...tagged], tagged, isBare: (reason) => guards.some((is) => is(reason)) }
    listings.set(rpc, listing)
  }
  return listing
}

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
