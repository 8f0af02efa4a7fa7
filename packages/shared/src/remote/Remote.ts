/** Reads other services' errors, and joins the chains of services that trust each other. */
import { relay as relayStep, type RemoteProblem, trust } from "#core/edges/remote"
import { addContext } from "#core/reason"
import { soleFailure } from "#port/cause"
import { refusedResponse } from "#port/httpClient"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import { type ErrorOf, type EffectOrStream, onFailure, type WithError } from "../fault/onFailure.ts"
import * as Reason from "../Reason.ts"
import { bindOperatorView } from "../runtime/bindOperatorView.ts"
import { currentSettings } from "../runtime/settings.ts"
import { definitionOfClass, receive, type Received, RemoteError } from "./received.ts"
import { type AnyResponse, isResponse, readErrorResponse } from "./response.ts"

bindOperatorView()

export { type Received, RemoteError, type RemoteProblem }

/**
 * The old name of `Remote.RemoteProblem`.
 *
 * @deprecated Use `Remote.RemoteProblem`, which is the same type.
 */
export type Said = RemoteProblem

/**
 * Reads an error response as one of the known reasons, or else as a `Remote.RemoteError`. Use it when you
 * hold a web `Response` or an `HttpClientResponse`. It reads at most 1 MiB of the body.
 *
 * ```ts
 * const response = yield* Effect.promise(() => fetch(url))
 * if (!response.ok) yield* Effect.flatMap(Remote.fromResponse(response, [CardDeclined]), Effect.fail)
 * ```
 *
 * @see `Remote.errors` to do this for every error response of a call.
 */
export const fromResponse = <C extends Reason.AnyClass = never>(
  response: AnyResponse,
  known: ReadonlyArray<C> = []
): Effect.Effect<Received<C> | RemoteError> =>
  Effect.map(readErrorResponse(response, known), (problem) => receive(known, problem))

const withErrors = (
  self: Effect.Effect<unknown, unknown, unknown>,
  known: ReadonlyArray<Reason.AnyClass>
): Effect.Effect<unknown, unknown, unknown> => {
  for (const type of known) definitionOfClass(type)
  const fail = (response: AnyResponse): Effect.Effect<never, unknown> =>
    Effect.flatMap(fromResponse(response, known), Effect.fail)
  return Effect.matchCauseEffect(self, {
    onSuccess: (value) => (isResponse(value) && value.status >= 400 ? fail(value) : Effect.succeed(value)),
    onFailure: (cause) => {
      const response = refusedResponse(soleFailure(cause))
      if (!isResponse(response)) return Effect.failCause(cause)
      // The received reason takes the place of the client's error, and keeps the context that it had.
      return Effect.flatMap(
        fromResponse(response, known),
        (value) =>
          onFailure(Effect.failCause(cause), (thrown, place) =>
            addContext({ ...thrown, value }, [], place)
          ) as Effect.Effect<never, unknown>
      )
    }
  })
}

/**
 * Turns an HTTP error response into a failure: one of the known reasons, or else a `Remote.RemoteError`. Use
 * it around a call to another service. It acts on a response with a status of 400 or more, and on the HTTP
 * client's error for a status (`StatusCodeError`, or `ResponseError` on Effect 3). Other failures, such as a
 * refused connection, pass through.
 *
 * ```ts
 * HttpClient.post(url).pipe(Remote.errors([CardDeclined, Reasons.RateLimited]))
 * ```
 */
const errors: {
  <C extends Reason.AnyClass = never>(
    known: ReadonlyArray<C>
  ): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<A, E | Received<C> | RemoteError, R>
  <A, E, R, C extends Reason.AnyClass = never>(
    self: Effect.Effect<A, E, R>,
    known: ReadonlyArray<C>
  ): Effect.Effect<A, E | Received<C> | RemoteError, R>
} = /* @__PURE__ */ dual(2, withErrors)

/**
 * Joins a received failure to the report that its server sent, in any protocol. Use it for calls to your own
 * services, right after the call and before any conversion. The failure then has the server's chain as its
 * source, and is logged under the server's incident id. Your callers see no more than before.
 *
 * ```ts
 * HttpClient.post(url).pipe(Remote.errors([CardDeclined]), Remote.trusted)
 * ```
 *
 * @see `Remote.relay` to pass the server's answer on to your caller too.
 */
export const trusted = <Self extends EffectOrStream>(self: Self): WithError<Self, ErrorOf<Self>> =>
  onFailure(self, (thrown, place) => trust(thrown, place, currentSettings())) as never

const RelayedBase: Reason.Class<Relayed, "Relayed", {}, "remote.relayed", "upstream"> =
  Reason.TaggedError<Relayed>()(
    "Relayed",
    {},
    {
      code: "remote.relayed",
      kind: "upstream",
      title: "Another service failed, and gave no answer to pass on"
    }
  )

/**
 * The failure that `Remote.relay` gives. Your caller gets the other service's public answer in its place. Use
 * it in a handler's error type.
 *
 * ```ts
 * const forwarded: Effect.Effect<unknown, Remote.Relayed> = Remote.relay(Effect.fail(remoteError))
 * ```
 */
export class Relayed extends RelayedBase {}

type AnyReceived = Reason.Reason & { readonly remote: RemoteProblem }

type Relaying<E> = E extends AnyReceived ? Relayed : E

/**
 * Does what `Remote.trusted` does, and answers your caller as the other service answers the public. Use it in
 * a gateway. It works for codes that are unknown here. A reason that the other service masks, or shows as
 * another, stays hidden. An answer without that service's report, such as a proxy's page, is masked as
 * `upstream`.
 *
 * ```ts
 * HttpClient.post(url).pipe(Remote.errors([]), Remote.relay)
 * ```
 */
export const relay = <Self extends EffectOrStream>(self: Self): WithError<Self, Relaying<ErrorOf<Self>>> =>
  onFailure(self, (thrown, place) =>
    relayStep(thrown, () => new Relayed(), place, currentSettings())
  ) as never

// TypeScript 5 shows an overloaded function's comment at a call only if it is exported in a list.
export { errors }
