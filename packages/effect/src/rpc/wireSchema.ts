/** The schema of an RPC answer. `ReasonCodec` reads answers too, so nothing here imports Effect's RPC modules. */
import { remoteProblemOf } from "#core/edges/remote"
import { notAnswered, notListed } from "#core/edges/rpc"
import { isObject } from "#core/values"
import * as Reason from "#shared/Reason"
import { RemoteError } from "#shared/remote/received"
import { receiveError } from "#shared/rpc/answer"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as SchemaIssue from "effect/SchemaIssue"
import { listKey } from "../schema/ast.ts"

/** What goes on the wire for each failure that has passed the policy. Nothing else is ever encoded. */
export const answers: WeakMap<object, object> = new WeakMap()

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

const MaybeBoxed = Schema.declare((value): value is Schema.Json | Box => value !== undefined, {
  toCodecJson: () =>
    Schema.link<Schema.Json | Box>()(Schema.Json, {
      decode: SchemaGetter.transform((json) => json),
      encode: SchemaGetter.transform((value) => (value instanceof Box ? value.json : value))
    })
})

/** What each received reason was read from. Only a client's contract encodes these, so a server never passes one on. */
export const arrivals: WeakMap<object, object> = new WeakMap()

const encode = (answer: object | undefined): Effect.Effect<Schema.Json | Box, SchemaIssue.Issue> => {
  if (answer === undefined) return refuse(notAnswered)
  // Interfaces have no index signature, though an answer is JSON.
  return Effect.succeed("_tag" in answer ? new Box(answer as Schema.Json) : (answer as Schema.Json))
}

/** The schema of an RPC error. With `known`, it reads only their codes. Without, it reads any error as a `RemoteError`. */
export const wireSchema = (
  known?: ReadonlyArray<Reason.AnyClass>,
  is: (value: unknown) => boolean = Reason.is,
  sources: WeakMap<object, object> = answers
): Schema.Top =>
  MaybeBoxed.pipe(
    Schema.decodeTo(
      Schema.declare((value): value is Reason.Reason => is(value), {
        expected: "a reason",
        [listKey]: known ?? []
      }),
      {
        encode: SchemaGetter.transformEffect((reason: Reason.Reason) => encode(sources.get(reason))),
        decode: SchemaGetter.transformEffect((error: Schema.Json | Box) => {
          const reason = receiveError(known ?? [], error)
          // What a trusted peer was told must not reach a page.
          if (isObject(error) && remoteProblemOf(reason)?.report === undefined) arrivals.set(reason, error)
          return known !== undefined && reason instanceof RemoteError
            ? refuse(notListed)
            : Effect.succeed(reason)
        })
      }
    )
  )
