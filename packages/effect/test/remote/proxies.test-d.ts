import { Effect } from "effect"
import { Entity, EntityProxy } from "effect/cluster"
import { HttpApi } from "effect/http-api"
import { Rpc } from "effect/rpc"
import { Reasons } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import { ReasonCodec } from "faultline/remote"
import { RpcBoundary } from "faultline/rpc"
import { expectTypeOf, it } from "vitest"

const Till = Entity.make("Till", [Rpc.make("Pay", { error: ReasonCodec.make(Reasons.NotFound) })])

type Arrived<Call extends (...args: never) => Effect.Effect<unknown, unknown, unknown>> = Extract<
  Effect.Error<ReturnType<Call>>,
  { readonly _tag: "NotFound" }
>

it("a proxy's clients know a stored reason by its tag, and by what the server said", () => {
  const overRpc = RpcBoundary.client(EntityProxy.toRpcGroup(Till).middleware(RpcBoundary.Middleware))
  const overHttp = HttpApiBoundary.client(HttpApi.make("shop").add(EntityProxy.toHttpApiGroup("tills", Till)))
  type Both = [
    Arrived<Effect.Success<typeof overRpc>["Till.Pay"]>,
    Arrived<Effect.Success<typeof overHttp>["tills"]["Pay"]>
  ]
  expectTypeOf<Both[0]["remote"]["code"]>().toEqualTypeOf<string | undefined>()
  expectTypeOf<Both[1]["remote"]["code"]>().toEqualTypeOf<string | undefined>()
})
