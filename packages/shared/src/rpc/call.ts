/** What every call over RPC or of a tool needs: a name in reports, its input's secrets, and an answer to its failure. */
import { type Audience, labelled } from "#core/labels"
import { Input, type Secrecy, secretsOfInput } from "#core/report"
import { hasInterruptsOnly } from "#port/cause"
import { catchCause, currentFiber } from "#port/effect"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { asFailure } from "../fault/onFailure.ts"
import { Unavailable } from "../Reasons.ts"
import { hasLostAwaited } from "../runtime/interruptions.ts"
import { currentSettings } from "../runtime/settings.ts"
import { withUnitContext } from "../runtime/unit.ts"

/** Names the call in every report made inside the effect. The id is the client's, and is not unique. */
export const inCall = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  rpc: unknown,
  id?: unknown
): Effect.Effect<A, E, R> =>
  withUnitContext(self, labelled(id === undefined ? { rpc } : { rpc, rpcRequestId: id }, "internal"))

/** The secrets in a call's payload and headers. */
export const inputOf = (payload: unknown, secrecy: Secrecy, headers: unknown): Input =>
  new Input(() => secretsOfInput([[payload, [secrecy]], [headers]], currentSettings()))

/**
 * Hands a call's failure to `answer`, with the caller's audience. That is `public` if `findAudience` fails
 * or is slow. It is uninterruptible around the handler, so that a finalizer that dies after the client has
 * left is still logged.
 */
export const answerFailures = <A, R>(
  handler: Effect.Effect<A, unknown, R>,
  findAudience: () => Audience | Effect.Effect<Audience, unknown> | undefined,
  answer: (cause: Cause.Cause<unknown>, audience: Audience) => Effect.Effect<never, unknown>
): Effect.Effect<A, unknown, R> =>
  Effect.uninterruptibleMask((restore) =>
    catchCause(restore(handler), (raised) => {
      const [fiber, isInterruption] = [currentFiber(), hasInterruptsOnly(raised)]
      if (isInterruption && !(fiber && hasLostAwaited(raised, fiber))) return Effect.failCause(raised)
      const cause = isInterruption ? asFailure(raised, () => new Unavailable()) : raised
      const audience = Effect.suspend((): Effect.Effect<Audience, unknown> => {
        const found = findAudience() ?? "public"
        return Effect.isEffect(found) ? restore(Effect.timeout(found, "2 seconds")) : Effect.succeed(found)
      })
      return Effect.flatMap(Effect.exit(audience), (exit) =>
        answer(cause, Exit.isSuccess(exit) ? exit.value : "public")
      )
    })
  )
