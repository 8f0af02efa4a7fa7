// One HttpApi on a loopback port, with Faultline or with Effect's own problems. `server.ts SIDE [logged]`.
import { createServer } from "node:http"
import { NodeHttpServer } from "@effect/platform-node"
import { Effect, Layer, Logger, Schema } from "effect"
import { HttpRouter } from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
import { HttpApiBoundary } from "faultline/http-api"
import { cpuTime } from "./measure.ts"
import { CardDeclined, DeclinedProblem, governed, jsonLogger } from "./reasons.ts"

const isLogged = process.argv[3] === "logged"
const loggers = isLogged ? [jsonLogger] : []

const params = { id: Schema.String }
const show = HttpApiEndpoint.get("show", "/ok/:id", { params, success: Schema.Struct({ id: Schema.String }) })
const apiWith = <Pay extends HttpApiEndpoint.Constraint>(pay: Pay) =>
  HttpApi.make("bench").add(HttpApiGroup.make("orders").add(show, pay))

const withFaultline = () => {
  const Api = apiWith(HttpApiEndpoint.get("pay", "/fail/:id", { params, error: CardDeclined })).pipe(
    HttpApiBoundary.govern
  )
  const Handlers = HttpApiBuilder.group(Api, "orders", (handlers) =>
    handlers
      .handle("show", ({ params }) => Effect.succeed(params))
      .handle("pay", ({ params }) => Effect.fail(new CardDeclined({ orderId: params.id, gatewayCode: "05" })))
  )
  return HttpRouter.serve(Layer.provide(HttpApiBoundary.layer(Api), Handlers), { disableLogger: true }).pipe(
    Layer.provide(governed(...loggers))
  )
}

/** Effect logs no declared error by itself, so the plain side does what a service would. */
const failWith = (problem: DeclinedProblem): Effect.Effect<never, DeclinedProblem> =>
  isLogged
    ? Effect.tapCause(Effect.fail(problem), (cause) =>
        Effect.annotateLogs(Effect.logWarning(problem.detail, cause), { instance: problem.instance })
      )
    : Effect.fail(problem)

const plain = () => {
  const Api = apiWith(HttpApiEndpoint.get("pay", "/fail/:id", { params, error: DeclinedProblem }))
  const Handlers = HttpApiBuilder.group(Api, "orders", (handlers) =>
    handlers
      .handle("show", ({ params }) => Effect.succeed(params))
      .handle("pay", ({ params: { id } }) =>
        failWith(
          new DeclinedProblem({
            orderId: id,
            detail: `Order ${id} was not paid`,
            instance: `urn:uuid:${crypto.randomUUID()}`
          })
        )
      )
  )
  return HttpRouter.serve(Layer.provide(HttpApiBuilder.layer(Api), Handlers), { disableLogger: true }).pipe(
    Layer.provide(Logger.layer(loggers))
  )
}

const server = createServer().on("listening", () => process.send?.(server.address()))
process.on("message", () => process.send?.(cpuTime()))
process.on("disconnect", () => process.exit())

const App = process.argv[2] === "faultline" ? withFaultline() : plain()
await Effect.runPromise(
  Layer.launch(
    Layer.provide(
      App,
      NodeHttpServer.layer(() => server, { host: "127.0.0.1", port: 0 })
    )
  )
)
