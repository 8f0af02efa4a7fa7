/** Programs that must keep their guards when a bundler leaves out what they do not use. */
export interface Program {
  readonly source: string
  /** Whether it uses nothing that brings the scrubber into a bundle. */
  readonly isClient?: true
  readonly needsEffect4?: true
  /** Lines that the bundle prints, in order; "…" matches any text. */
  readonly output: Array<string>
}

export const env = { UPSTREAM: "plum-orchard-lantern" }

/** No program may print one of these. */
export const secrets = ["card-7Qx2", "hunter2-9Lk", env.UPSTREAM]

const declined = `
  import { Reason, Sensitivity } from "faultline"
  import * as Schema from "effect/Schema"
  class Declined extends Reason.TaggedError()("Declined", {
    orderId: Sensitivity.Public(Schema.String),
    card: Sensitivity.Confidential(Schema.String),
    message: Schema.String,
    cause: Reason.unchecked()
  }, { code: "billing.declined", kind: "failed_precondition", title: "The card was declined" }) {}
  const cause = new RangeError("bank refused card-7Qx2 at postgres://app:hunter2-9Lk@db/shop")
  const declined = new Declined({ orderId: "o-17", card: "card-7Qx2", message: "no funds on card-7Qx2", cause })
  console.log("message:", declined.message)
  console.log("cause:", declined.cause.name, declined.cause.message)
  console.log("json:", JSON.stringify(declined))
  console.log(declined)`

/** What a reason shows where the scrubber is at hand. */
export const operatorView = [
  "message: no funds on <scrubbed>",
  "cause: RangeError bank refused <scrubbed> at postgres://…<scrubbed>…",
  'json: {"_tag":"Declined","orderId":"o-17"}'
]

const imports = (folder: string, ...names: Array<string>) =>
  names.map((name) => `import * as ${name} from "${folder}/${name}"`).join("\n")

const programs: Record<string, Program> = {
  "a client that only shares classes withholds what it cannot scrub": {
    isClient: true,
    source: `${declined}
      import * as Effect from "effect/Effect"
      console.log("field:", declined.card.length)
      const outer = new Declined({ orderId: "o-18", card: "", message: "", cause: declined })
      console.log("inner:", outer.cause instanceof Declined, outer.cause.cause.name)
      declined.cause = outer
      console.dir(outer, { depth: null, customInspect: true })
      try {
        new Declined({ orderId: "o-17", card: ["card-7Qx2"], message: "", cause })
      } catch (error) {
        console.log("refused:", error)
      }
      Effect.runSync(Effect.logError(outer))
      Effect.runSync(outer.pipe(Effect.catchTag("Declined", ({ orderId }) => Effect.sync(() => console.log(orderId)))))`,
    output: [
      "message: The card was declined",
      "cause: RangeError <withheld: to see it, use Report.from anywhere in this bundle>",
      'json: {"_tag":"Declined","orderId":"o-17"}',
      "orderId: 'o-17',",
      "card: '<confidential>',",
      "field: 9",
      "inner: true RangeError",
      "refused: …",
      "o-18"
    ]
  },
  "an operator gives every reason the operator's view, also before it runs": {
    source: `${declined}
      import { Fault } from "faultline"
      globalThis.later = Fault.doing`,
    output: operatorView
  },
  "so does Report": {
    source: `${declined}
      import { Report } from "faultline"
      console.log(Report.render(Report.from(declined)))`,
    output: [...operatorView, "…billing.declined…"]
  },
  "the layer keeps its hooks and its guards": {
    source: `${declined}
      import { Governance } from "faultline"
      import * as Config from "effect/Config"
      import * as Effect from "effect/Effect"
      import * as Redacted from "effect/Redacted"
      // Only the hook that Governance sets as it loads can see this.
      const key = Redacted.value(Effect.runSync(Config[["Redacted", "redacted"].find((name) => name in Config)]("UPSTREAM")))
      await Effect.gen(function* () {
        yield* Effect.log("calling with " + key)
        yield* Effect.log("dialling postgres://app:hunter2-9Lk@db/shop")
        yield* Effect.logError("gave up", cause).pipe(Effect.withSpan("pay"))
      }).pipe(
        Governance.withContext({ card: "card-7Qx2" }, "confidential"),
        Effect.provide(Governance.layer({ service: "shop" })),
        Effect.runPromise
      )`,
    output: [...operatorView, "…calling with <scrubbed>…", "…dialling postgres://…<scrubbed>…", "…gave up…"]
  },
  "`govern` alone answers and logs, with no layer of Faultline's": {
    needsEffect4: true,
    source: `${declined}
      import { HttpApiBoundary, HttpApiCaller } from "faultline/http-api"
      ${imports("effect", "Effect", "Layer")}
      ${imports("effect/http", "FetchHttpClient", "HttpRouter", "HttpServer")}
      ${imports("effect/http-api", "HttpApi", "HttpApiBuilder", "HttpApiEndpoint", "HttpApiGroup")}
      const Contract = HttpApi.make("shop").add(HttpApiGroup.make("orders").add(
        HttpApiEndpoint.post("pay", "/pay", { error: [Declined] }), HttpApiEndpoint.post("crash", "/crash")))
      const Api = HttpApiBoundary.govern(Contract)
      const Orders = HttpApiBuilder.group(Api, "orders", (handlers) =>
        handlers.handle("pay", () => declined).handle("crash", () => Effect.die(cause)))
      const { dispose, handler } = HttpRouter.toWebHandler(
        HttpApiBuilder.layer(Api).pipe(Layer.provide([Orders, HttpServer.layerServices])), { disableLogger: true })
      await Effect.gen(function* () {
        const { orders } = yield* HttpApiCaller.client(Contract, { baseUrl: "http://shop.test" })
        for (const { _tag, remote } of [yield* Effect.flip(orders.pay()), yield* Effect.flip(orders.crash())])
          console.log("answer:", _tag, remote.status, JSON.stringify(remote))
      }).pipe(
        Effect.provide(FetchHttpClient.layer),
        Effect.provideService(FetchHttpClient.Fetch, (url, init) => handler(new Request(url, init))),
        Effect.runPromise
      )
      await dispose()`,
    output: [
      ...operatorView,
      "…bank refused <scrubbed>…",
      "answer: Declined 4…o-17…",
      "answer: RemoteError 500 …"
    ]
  }
}

export const programsFor = (entry: string): Array<[name: string, program: Program]> =>
  Object.entries(programs)
    .filter(([, { needsEffect4 }]) => entry === "faultline" || !needsEffect4)
    .map(([name, program]) => [
      name,
      { ...program, source: program.source.replaceAll('"faultline"', `"${entry}"`) }
    ])
