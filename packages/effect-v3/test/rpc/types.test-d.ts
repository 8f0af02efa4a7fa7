import { Rpc, type RpcClientError, RpcGroup, RpcMiddleware } from "@effect/rpc"
import { Effect, Schema, type Stream } from "effect"
import { Reasons } from "faultline/v3"
import type { Remote } from "faultline/v3/remote"
import { RpcBoundary } from "faultline/v3/rpc"
import { expectTypeOf, it } from "vitest"
import { CardDeclined, declined, GatewayDown } from "../../../shared/test/fixtures/httpReasons.ts"

class Auth extends RpcMiddleware.Tag<Auth>()("Auth", {
  failure: RpcBoundary.errors(Reasons.Unauthenticated)
}) {}

const error = RpcBoundary.errors(CardDeclined, GatewayDown)
const Orders = RpcGroup.make(
  Rpc.make("Pay", { error }),
  Rpc.make("Watch", { success: Schema.Int, error, stream: true })
)
  .middleware(Auth)
  .middleware(RpcBoundary.Middleware)

type Expected =
  | Remote.Received<typeof CardDeclined>
  | Remote.Received<typeof Reasons.Unauthenticated>
  | Remote.RemoteError
  | RpcClientError.RpcClientError

declare const client: RpcBoundary.Client<RpcGroup.Rpcs<typeof Orders>>
declare const received: Remote.Received<typeof CardDeclined>
declare const remote: Remote.RemoteError

it("a handler fails with the listed reasons, and nothing else", () => {
  Orders.toLayerHandler("Pay", () => Effect.fail(declined()))
  // @ts-expect-error -- not listed
  Orders.toLayerHandler("Pay", () => Effect.fail(new Reasons.Conflict({})))
  // @ts-expect-error -- another service's reason must be converted
  Orders.toLayerHandler("Pay", () => Effect.fail(received))
  // @ts-expect-error -- likewise
  Orders.toLayerHandler("Pay", () => Effect.fail(remote))
})

it("the client fails with exactly what can arrive", () => {
  const [pay, watch] = [client.Pay(), client.Watch()]
  expectTypeOf<Effect.Effect.Error<typeof pay>>().toEqualTypeOf<Expected>()
  expectTypeOf<Stream.Stream.Error<typeof watch>>().toEqualTypeOf<Expected>()
  expectTypeOf<Stream.Stream.Success<typeof watch>>().toEqualTypeOf<number>()
  expectTypeOf<Effect.Effect.Context<typeof pay>>().toBeNever()
})
