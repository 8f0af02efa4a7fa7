/** What the RPC server of early Effect 4 releases lacks. On a later one, each of these changes nothing. */
import { peek } from "#core/values"
import { dyingOnThrow } from "#shared/rpc/server"
import * as Context from "effect/Context"
import type * as Rpc from "effect/rpc/Rpc"
import type { FromServerEncoded, RequestEncoded } from "effect/rpc/RpcMessage"
import type { ParseOptions } from "effect/SchemaAST"

/** By its key, because 4.0.0 has no export for it. */
const ParseOptionsKey = /* @__PURE__ */ Context.Service<ParseOptions>("effect/rpc/Rpc/ParseOptions")

export const parseOptionsOf = (rpc: Rpc.AnyWithProps): ParseOptions | undefined =>
  Context.getOrUndefined(rpc.annotations, ParseOptionsKey)

type Handler = Rpc.Handler<string>

/**
 * The services, with handlers that die in place of throwing, and that have `defaults` beneath their own services.
 * Before 4.1, the server calls a handler outside all middleware, and sends the client whatever it throws.
 */
export const withSafeHandlers = <R>(
  services: Context.Context<R>,
  rpcs: ReadonlyArray<Rpc.AnyWithProps>,
  defaults: Context.Context<never>
): Context.Context<R> =>
  rpcs.reduce((result, rpc) => {
    const key = Context.Service<never, Handler>(rpc.key)
    const entry = Context.getOrUndefined(services, key)
    if (entry === undefined) return result
    const handler = dyingOnThrow(entry.handler)
    return Context.add(result, key, { ...entry, handler, context: Context.merge(defaults, entry.context) })
  }, services)

export interface Call {
  readonly rpc: Rpc.AnyWithProps
  readonly request: RequestEncoded
}

/** The call that a fiber serves. It is set only where the server has no `onRequest` option to do that work. */
export const CurrentCall: Context.Reference<Call | undefined> = /* @__PURE__ */ Context.Reference<
  Call | undefined
>("faultline/RpcBoundary/CurrentCall", { defaultValue: () => undefined })

/**
 * When a result does not encode, 4.0.0 encodes the defect alone and puts it in an exit of its own making.
 * The codec gives it this in place of the defect, so that the exit can be replaced before it is sent.
 */
export class Unanswered {
  readonly call: Call
  readonly defect: unknown

  constructor(call: Call, defect: unknown) {
    this.call = call
    this.defect = defect
  }
}

export const unansweredIn = (response: FromServerEncoded): Unanswered | undefined => {
  const defect = peek(peek(peek(peek(response, "exit"), "cause"), 0), "defect")
  return defect instanceof Unanswered ? defect : undefined
}
