/** One of three services, as a process: `service.ts <name> [<url of the next>]`. It prints its URL, then its log. */
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import { Effect, Layer, Logger } from "effect"
import { FetchHttpClient, HttpClient, HttpRouter, HttpServer } from "effect/http"
import { Fault, Governance, Reasons } from "faultline"
import { HttpBoundary } from "faultline/http"
import { Remote } from "faultline/remote"
import { readFileSync } from "node:fs"
import { createServer } from "node:http"
import { declined, LedgerDown, NoAccount, NotYours } from "./reasons.ts"

const [service = "", next] = process.argv.slice(2)

const failures: Record<string, Effect.Effect<unknown, unknown>> = {
  down: Fault.try({
    try: () => readFileSync("/no/such/ledger/CANARY-key.db"),
    catch: () => new LedgerDown({ shard: 7, key: "CANARY-key" })
  }),
  declined: Effect.fail(declined()),
  missing: Effect.fail(new NoAccount({ id: "a-1" })),
  foreign: Effect.fail(new NotYours({ id: "a-1", owner: "someone-else" })),
  bug: Effect.die(new RangeError("the ledger is off by one"))
}

const handle = (how: string, what: string) => {
  if (next === undefined) return failures[what]!.pipe(Fault.doing("post entry"))
  const call = HttpClient.get(`${next}/${how}/${what}`, { headers: { "x-peer": "letmein" } }).pipe(
    Remote.errors([]),
    Fault.doing(`call from ${service}`)
  )
  return how === "relay"
    ? Remote.relay(call)
    : Fault.wrapAs(how === "wrap" ? Remote.trusted(call) : call, () => new Reasons.Upstream())
}

const routes = HttpRouter.add(
  "GET",
  "/:how/:what",
  Effect.flatMap(HttpRouter.params, ({ how, what }) => Effect.andThen(handle(how!, what!), Effect.never))
)

const announce = HttpServer.HttpServer.useSync(({ address }) =>
  console.log(HttpServer.formatAddress(address))
)

HttpRouter.serve(
  routes.pipe(
    Layer.provide(
      HttpBoundary.layer({
        audience: ({ headers }) =>
          service !== "edge" && headers["x-peer"] === "letmein" ? "operator" : "public"
      })
    )
  ),
  { disableListenLog: true, disableLogger: true }
).pipe(
  (server) => Layer.provide(Layer.effectDiscard(announce), server),
  Layer.provide([NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 }), FetchHttpClient.layer]),
  Layer.provide([
    Logger.layer([Logger.consoleJson]),
    Governance.layer({ service, policy: next === undefined ? [{ code: NotYours, as: NoAccount }] : [] })
  ]),
  Layer.launch,
  Effect.runFork
)
