import { Effect, Exit, Layer, Redacted, Schema, Scope, Tracer } from "effect"
import { FetchHttpClient, HttpRouter } from "effect/http"
import {
  HttpApi,
  HttpApiBuilder,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiMiddleware,
  HttpApiSecurity
} from "effect/http-api"
import { Rpc, RpcClient, RpcGroup, RpcSerialization, RpcServer, RpcTest } from "effect/rpc"
import { Governance } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import { RpcBoundary } from "faultline/rpc"
import { describe, onTestFinished } from "vitest"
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
import { ask, serve } from "../http/serve.ts"

class Auth extends HttpApiMiddleware.Service<Auth>()("Auth", {
  error: Taken,
  security: { bearer: HttpApiSecurity.bearer }
}) {}
const word = Schema.RedactedFromValue(Schema.String)
const Api = HttpApi.make("api")
  .add(
    HttpApiGroup.make("all").add(
      HttpApiEndpoint.get("taken", "/taken", { error: Taken }),
      HttpApiEndpoint.get("outage", "/outage", { error: Taken }),
      HttpApiEndpoint.get("held", "/held", { error: Held }),
      HttpApiEndpoint.get("owned", "/owned", { error: Held }),
      HttpApiEndpoint.get("graded", "/graded", { error: Graded }),
      HttpApiEndpoint.post("login", "/logins/:token", {
        params: { token: Schema.String },
        payload: Schema.Struct({ password: word })
      }),
      HttpApiEndpoint.get("secured", "/secured").middleware(Auth),
      HttpApiEndpoint.post("invite", "/invite/:code", {
        params: { code: secret },
        query: { iban: Schema.optional(secret), key: word, page: Schema.String },
        headers: { "x-proof": secret },
        payload: Schema.Struct({
          count: Schema.Number,
          card: Schema.Array(Schema.Struct({ holder: secret })),
          word,
          password: Schema.String,
          note: Schema.String
        }).pipe(Schema.encodeKeys({ word: "login_word" }))
      })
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
    .handle("invite", () => quote("zebra1 zebra2 zebra3 zebra4 zebra5 zebra6 zebra7 zebra8 giraffe"))
).pipe(
  Layer.provide(
    Layer.succeed(Auth, { bearer: (app) => Effect.andThen(Effect.mapError(refused, taken), app) })
  )
)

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

const App = Layer.mergeAll(
  HttpRouter.add("GET", "/invitations/:token/accept", Effect.die(new Error("about to accept"))),
  RpcBoundary.layerServer(Rpcs).pipe(
    Layer.provide([
      Handlers,
      RpcBoundary.layer({ sendListed: true }),
      RpcServer.layerProtocolHttp({ path: "/rpc" })
    ]),
    Layer.provide(RpcSerialization.layerJson)
  )
).pipe(Layer.provide(Layer.provide(HttpApiBoundary.layer(Api), Group)))

const start = async (spans) => {
  const scope = Scope.makeUnsafe()
  onTestFinished(() => Effect.runPromise(Scope.close(scope, Exit.void)))
  const tracer = Tracer.make({ span: (options) => spans[spans.push(new Tracer.NativeSpan(options)) - 1] })
  const server = await serve(App).pipe(Scope.provide(scope), Effect.withTracer(tracer), Effect.runPromise)
  return {
    ...server,
    ask: (path, init?) =>
      ask(server.url + path, { ...init, headers: { connection: "close", ...init?.headers } })
  }
}

describe("an HTTP request", () => itGovernsRequests(start))

describe("an rpc", () =>
  itGovernsRpcs({ FetchHttpClient, Handlers, RpcClient, Rpcs, RpcSerialization, RpcTest, start }))
