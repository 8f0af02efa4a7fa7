/** The parts of `RpcBoundary.layerServer` that are the same on both majors. */
import { notOutermost } from "#core/edges/rpc"
import type { Secrecy } from "#core/report"
import { orUndefined } from "#core/values"
import * as Effect from "effect/Effect"
import { inNewUnit } from "../runtime/unit.ts"
import { inCall, inputOf } from "./call.ts"

interface Rpc {
  readonly _tag: string
  readonly middlewares: Iterable<{ readonly key: string }>
}

/** Throws unless the middleware with this key is the last one of every rpc. */
export const checkOutermost = (rpcs: ReadonlyArray<Rpc>, key: string): void => {
  const open = rpcs.find((rpc) => [...rpc.middlewares].at(-1)?.key !== key)
  if (open !== undefined) throw notOutermost(open._tag)
}

/** A request as it arrived. Its headers may be malformed. */
interface Request {
  readonly tag: string
  readonly id: unknown
  readonly payload: unknown
  readonly headers: Iterable<readonly [string, string]>
}

/** Runs the refusal of a call that never started, as a unit that knows the call's input. */
export const inRefusedCall = <A>(
  self: Effect.Effect<A>,
  request: Request,
  payload: Secrecy
): Effect.Effect<A> =>
  inNewUnit(
    (unit) => {
      const headers = orUndefined(() => Object.fromEntries(request.headers))
      unit.know(inputOf(request.payload, payload, headers))
      return inCall(self, request.tag, request.id)
    },
    [],
    "own"
  )

/** A handler that dies in place of throwing. Effect's server may call it outside all middleware. */
export const dyingOnThrow =
  <Payload, Options, Result>(
    handler: (payload: Payload, options: Options) => Result
  ): ((payload: Payload, options: Options) => Result | Effect.Effect<never>) =>
  (payload, options) => {
    try {
      return handler(payload, options)
    } catch (defect) {
      return Effect.die(defect)
    }
  }

/**
 * Encodes a response as the protocol will, or throws. Effect's protocols send a client the text of whatever their
 * serializer throws, and have no hook for that. So each response is tried first.
 */
export type Trial = ((response: unknown) => unknown) | undefined

/** For a protocol that keeps its format to itself. It refuses only what every format does, so a `bigint` passes. */
export const anyFormat: Trial = (response) =>
  JSON.stringify(response, (_, value: unknown) => (typeof value === "bigint" ? 0 : value))

/** Dies with what the serializer throws. The server then ends that one call with the defect, which gets masked. */
export const ifSerializable = (
  trial: Trial,
  response: { readonly _tag: string },
  send: () => Effect.Effect<void>
): Effect.Effect<void> => {
  try {
    if (response._tag === "Exit" || response._tag === "Chunk") trial?.(response)
  } catch (defect) {
    return Effect.die(defect)
  }
  return send()
}
