import { expectTypeOf, it } from "@effect/vitest"
import { type Cause, Effect, type Queue, Schema, type Stream } from "effect"
import { Rpc, type RpcClient, type RpcClientError, RpcGroup, RpcMiddleware } from "effect/rpc"
import { Reasons } from "faultline"
import { RpcBoundary } from "faultline/rpc"
import type { Received, RemoteError } from "#shared/remote/received"
import { CardDeclined, declined, LedgerDown } from "./orders.ts"

class Auth extends RpcMiddleware.Service<Auth>()("Auth", {
  error: RpcBoundary.errors(Reasons.Unauthenticated)
}) {}

const error = RpcBoundary.errors(CardDeclined, LedgerDown)
const Orders = RpcGroup.make(
  Rpc.make("Pay", { error }),
  Rpc.make("Watch", { success: Schema.Int, error, stream: true })
)
  .middleware(Auth)
  .middleware(RpcBoundary.Middleware)

type Expected =
  | Received<typeof CardDeclined>
  | Received<typeof Reasons.Unauthenticated>
  | RemoteError
  | RpcClientError.RpcClientError

declare const client: RpcBoundary.Client<RpcGroup.Rpcs<typeof Orders>>
declare const plain: RpcClient.FromGroup<typeof Orders>
declare const received: Received<typeof CardDeclined>
declare const remote: RemoteError

it("a handler fails with the listed reasons, and nothing else", () => {
  Orders.toLayerHandler("Pay", () => Effect.fail(declined()))
  Orders.toLayerHandler("Pay", () => Effect.fail(new LedgerDown({ host: "db" })))
  // @ts-expect-error -- not listed
  Orders.toLayerHandler("Pay", () => Effect.fail(new Reasons.Conflict({})))
  // @ts-expect-error -- another service's reason must be converted
  Orders.toLayerHandler("Pay", () => Effect.fail(received))
  // @ts-expect-error -- likewise
  Orders.toLayerHandler("Pay", () => Effect.fail(remote))
})

it("the client fails with exactly what can arrive", () => {
  const [pay, watch] = [client.Pay(), client.Watch()]
  expectTypeOf<Effect.Error<typeof pay>>().toEqualTypeOf<Expected>()
  expectTypeOf<Stream.Error<typeof watch>>().toEqualTypeOf<Expected>()
  expectTypeOf<Stream.Success<typeof watch>>().toEqualTypeOf<number>()
  const queue = client.Watch(undefined, { asQueue: true })
  expectTypeOf<Effect.Success<typeof queue>>().toEqualTypeOf<Queue.Dequeue<number, Expected | Cause.Done>>()
  expectTypeOf<Effect.Services<typeof pay>>().toEqualTypeOf<never>()
})

it("Effect's own client can read only the fields that travel", () => {
  void Effect.catchTag(plain.Pay(), "CardDeclined", (error) => {
    expectTypeOf(error.orderId).toEqualTypeOf<string>()
    expectTypeOf(error.last4).toEqualTypeOf<string | undefined>()
    // @ts-expect-error -- never sent
    return Effect.succeed(error.cardNumber)
  })
})
