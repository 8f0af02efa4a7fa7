/** Runs in the browser. */
import { Effect, Layer, Logger } from "effect"
import { FetchHttpClient } from "effect/http"
import { RpcClient, RpcSerialization } from "effect/rpc"
import { Fault, Governance, Reasons, Report } from "faultline"
import { HttpBoundary } from "faultline/http"
import { HttpApiBoundary } from "faultline/http-api"
import { Remote } from "faultline/remote"
import { RpcBoundary } from "faultline/rpc"
import { Api, CardDeclined, Orders } from "./contract.ts"

type Failure = Remote.Received<typeof CardDeclined> | Remote.RemoteError

const describe = (error: Failure) =>
  error._tag === "CardDeclined" ? `declined ${error.orderId}` : `failed ${error.remote.code}`

const program = Effect.fnUntraced(function* (origin: string) {
  const api = yield* HttpApiBoundary.client(Api, { baseUrl: origin })
  const rpc = yield* RpcBoundary.client(Orders)
  const fetched = (orderId: string) =>
    Effect.promise(() => fetch(`/pay/${orderId}`, { method: "POST" })).pipe(Remote.errors([CardDeclined]))
  const calls = (orderId: string): Record<string, Effect.Effect<unknown, unknown>> => ({
    fetch: fetched(orderId),
    httpApi: api.orders.pay({ params: { orderId } }),
    rpc: rpc.Pay({ orderId })
  })
  const outcomes: Array<string> = []
  for (const [name, call] of ["o-17", "o-18"].flatMap((orderId) => Object.entries(calls(orderId)))) {
    outcomes.push(`${name}: ${describe((yield* Effect.flip(call)) as Failure)}`)
  }
  const declined = yield* fetched("o-17").pipe(Fault.doing("check out"), Effect.flip)
  const local = new Reasons.Unavailable({})
  return {
    outcomes,
    report: Report.render(Report.from(declined)),
    location: Report.rootCause(local).location,
    instance: (yield* HttpBoundary.project(local)).body.instance
  }
})

export const visit = (origin: string) =>
  program(origin).pipe(
    Effect.scoped,
    Effect.provide(
      RpcClient.layerProtocolHttp({ url: `${origin}/rpc` }).pipe(
        Layer.provideMerge([FetchHttpClient.layer, RpcSerialization.layerNdjson]),
        Layer.provideMerge([Governance.layer({ service: "page" }), Logger.layer([])])
      )
    ),
    Effect.runPromise
  )
