import {
  FetchHttpClient,
  HttpApi,
  HttpApiBuilder,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiMiddleware,
  HttpApiSecurity,
  HttpLayerRouter,
  HttpMiddleware
} from "@effect/platform"
import { Rpc, RpcClient, RpcGroup, RpcSerialization, RpcServer, RpcTest } from "@effect/rpc"
import { Effect, Layer, Redacted, Schema, Tracer } from "effect"
import { Governance } from "faultline/v3"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { RpcBoundary } from "faultline/v3/rpc"
import { describe } from "vitest"
import {
  Graded,
  Held,
  held,
  itGovernsRequests,
  itGovernsRpcs,
  quote,
  refused,
  secret,
  Taken,
  taken
} from "../../../shared/test/fixtures/unitCases.ts"
import { serve } from "../http/serve.ts"

class Auth extends HttpApiMiddleware.Tag<Auth>()("Auth", {
  failure: Taken,
  security: { bearer: HttpApiSecurity.bearer }
}) {}
const word = Schema.Redacted(Schema.String)
const Api = HttpApi.make("api")
  .add(
    HttpApiGroup.make("all")
      .add(HttpApiEndpoint.get("taken", "/taken").addError(Taken))
      .add(HttpApiEndpoint.get("outage", "/outage").addError(Taken))
      .add(HttpApiEndpoint.get("held", "/held").addError(Held))
      .add(HttpApiEndpoint.get("owned", "/owned").addError(Held))
      .add(HttpApiEndpoint.get("graded", "/graded").addError(Graded))
      .add(HttpApiEndpoint.post("login", "/logins/:token").setPayload(Schema.Struct({ password: word })))
      .add(HttpApiEndpoint.get("secured", "/secured").middleware(Auth))
      .add(HttpApiEndpoint.get("accept", "/invitations/:token/accept"))
      .add(
        HttpApiEndpoint.post("invite", "/invite/:code")
          .setPath(Schema.Struct({ code: secret }))
          .setUrlParams(Schema.Struct({ iban: Schema.optional(secret), key: word, page: Schema.String }))
          .setHeaders(Schema.Struct({ "x-proof": secret }))
          .setPayload(
            Schema.Struct({
              count: Schema.Number,
              card: Schema.Array(Schema.Struct({ holder: secret })),
              word: Schema.propertySignature(word).pipe(Schema.fromKey("login_word")),
              password: Schema.String,
              note: Schema.String
            })
          )
      )
  )
  .pipe(HttpApiBoundary.govern)
const Group = HttpApiBuilder.group(Api, "all", (handlers) =>
  handlers
    .handle("taken", () => Effect.fail(taken()))
    .handle("outage", () => Effect.mapError(refused, taken))
    .handle("held", () => Effect.withSpan(Effect.fail(held()), "hold"))
    .handle("owned", () => Effect.andThen(Governance.grant("owner"), Effect.fail(held())))
    .handle("graded", () => Effect.fail(Graded.make({ grade: "zebra3" })))
    .handle("login", () =>
      Effect.log("logins.checked").pipe(
        Effect.andThen(Effect.die(new Error("refused logins twice"))),
        Effect.withSpan("logins.check")
      )
    )
    .handle("secured", () => Effect.void)
    .handle("accept", () => Effect.die(new Error("about to accept")))
    .handle("invite", () => quote("zebra1 zebra2 zebra3 zebra4 zebra5 zebra6 zebra7 zebra8 giraffe"))
).pipe(Layer.provide(Layer.succeed(Auth, { bearer: () => Effect.mapError(refused, taken) })))

const Rpcs = RpcGroup.make(
  Rpc.make("Take", { payload: {}, error: Taken }),
  Rpc.make("Hold", { payload: {}, error: Held }),
  Rpc.make("Word", { payload: {}, error: Schema.String }),
  Rpc.make("Any", { payload: {}, error: Schema.Unknown }),
  Rpc.make("Quote", { payload: { iban: secret, word: word, note: Schema.String } })
).middleware(RpcBoundary.Middleware)
const Handlers = Rpcs.toLayer({
  Take: () => Effect.fail(taken()),
  Hold: () => Effect.fail(held()),
  Word: () => Effect.mapError(refused, () => "busy"),
  Any: () => refused,
  Quote: ({ iban, note, word }, { headers }) => quote(iban, note, Redacted.value(word), headers["x-api-key"])
})

const servers = {
  builder: HttpApiBuilder.serve(HttpMiddleware.logger).pipe(
    Layer.provide(HttpApiBoundary.layer(Api)),
    Layer.provide(Group)
  ),
  router: HttpLayerRouter.serve(Layer.provide(HttpApiBoundary.layerHttpRouter(Api), Group), {
    disableListenLog: true
  }),
  rpc: HttpLayerRouter.serve(
    RpcBoundary.layerServer(Rpcs).pipe(
      Layer.provide([
        Handlers,
        RpcBoundary.layer({ sendListed: true }),
        RpcServer.layerProtocolHttpRouter({ path: "/rpc" })
      ]),
      Layer.provide(RpcSerialization.layerJson)
    ),
    { disableListenLog: true }
  )
}

const start = (spans, name) => {
  const native = Effect.runSync(Effect.tracer)
  const tracer = Tracer.make({
    span: (...all) => spans[spans.push(native.span(...all)) - 1],
    context: (run) => run()
  })
  return serve(Layer.provide(servers[name], Layer.setTracer(tracer)))
}

describe.each(["builder", "router"])("an HTTP request to the %s", (name) =>
  itGovernsRequests((spans) => start(spans, name))
)

describe("an rpc", () =>
  itGovernsRpcs({
    FetchHttpClient,
    Handlers,
    RpcClient,
    Rpcs,
    RpcSerialization,
    RpcTest,
    start: (spans) => start(spans, "rpc")
  }))
