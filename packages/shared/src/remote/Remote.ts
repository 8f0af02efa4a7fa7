/** Reads other services' errors, and joins the chains of services that trust each other. */
import { relay as relayStep, relayed, type RemoteProblem as CoreSaid, trust } from "#core/edges/remote"
import { addContext } from "#core/reason"
import { soleFailure } from "#port/cause"
import { refusedResponse } from "#port/httpClient"
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import { type ErrorOf, type Failable, onFailure, type WithError } from "../fault/onFailure.ts"
import * as Reason from "../Reason.ts"
import { currentSettings } from "../runtime/settings.ts"
import { definitionOfClass, receive, type Received, RemoteError } from "./received.ts"
import { type AnyResponse, isResponse, readErrorResponse } from "./response.ts"

export { type Received, RemoteError }

export type { RemoteProblem } from "#core/edges/remote"

/** What another service said about a failure, in any protocol. None of it is checked or trusted. */
export type Said = CoreSaid

/**
 * The failure that an error response stands for: one of the known reasons, or else a `RemoteError`.
 * It takes a web `Response` or an `HttpClientResponse`, and reads at most 1 MiB of the body.
 *
 * ```ts
 * const error = yield* Remote.fromResponse(response, [CardDeclined])
 * ```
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
 * Fails with what the server said, when the effect gives a response with a status of 400 or more, or
 * fails with the HTTP client's error for a status (`StatusCodeError`, or `ResponseError` on Effect 3).
 * Other failures, such as a refused connection, stay.
 *
 * ```ts
 * HttpClient.post(url).pipe(Remote.errors([CardDeclined, Reasons.RateLimited]))
 * ```
 */
export const errors: {
  <C extends Reason.AnyClass = never>(
    known: ReadonlyArray<C>
  ): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<A, E | Received<C> | RemoteError, R>
  <A, E, R, C extends Reason.AnyClass = never>(
    self: Effect.Effect<A, E, R>,
    known: ReadonlyArray<C>
  ): Effect.Effect<A, E | Received<C> | RemoteError, R>
} = /* @__PURE__ */ dual(2, withErrors)

/**
 * Marks the peer behind a call as trusted, whatever the protocol. A received failure then has the
 * peer's chain as its source, and is reported under the peer's incident id. Callers see no more than
 * before. Put it right after the call, before any conversion.
 *
 * ```ts
 * billing.charge(order).pipe(Remote.trusted)
 * ```
 */
export const trusted = <Self extends Failable>(self: Self): WithError<Self, ErrorOf<Self>> =>
  onFailure(self, (thrown, place) => trust(thrown, place, currentSettings())) as never

const RelayedBase: Reason.Class<Relayed, "Relayed", {}, "remote.relayed", "upstream"> =
  Reason.TaggedError<Relayed>()("Relayed", {}, relayed)

/** A trusted peer's failure on its way to our own caller, who gets the peer's public answer. `relay` makes it. */
export class Relayed extends RelayedBase {}

type AnyReceived = Reason.Reason & { readonly remote: Said }

type Relaying<E> = E extends AnyReceived ? Relayed : E

/**
 * As `trusted`, and every received failure is answered as the peer answers the public, also when its
 * code is unknown here. A mask stays a mask, and a disguise stays a disguise. An answer without the
 * peer's report, such as a proxy's page, is masked as `upstream`.
 *
 * ```ts
 * billing.charge(order).pipe(Remote.relay)
 * ```
 */
export const relay = <Self extends Failable>(self: Self): WithError<Self, Relaying<ErrorOf<Self>>> =>
  onFailure(self, (thrown, place) =>
    relayStep(thrown, () => new Relayed(), place, currentSettings())
  ) as never
