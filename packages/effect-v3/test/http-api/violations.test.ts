import { HttpApi, HttpApiBuilder, HttpApiEndpoint, HttpApiGroup } from "@effect/platform"
import { Effect, Layer, Schema } from "effect"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { expect, it } from "vitest"
import { type Answer, post, serve } from "../http/serve.ts"

const Pair = Schema.Struct({ a: Schema.NumberFromString, b: Schema.NumberFromString })

const Next = Schema.suspend((): Schema.Schema<any> => Chain)
const Chain = Schema.Union(
  Schema.Struct({ a: Schema.Int, next: Next }),
  Schema.Struct({ b: Schema.Int, next: Next })
)

const Forms = HttpApiGroup.make("forms")
  .add(HttpApiEndpoint.post("json", "/json").setPayload(Pair))
  .add(
    HttpApiEndpoint.post("first", "/first").setPayload(
      Pair.annotations({ parseOptions: { errors: "first" } })
    )
  )
  .add(HttpApiEndpoint.get("parts", "/parts/:a/:b").setPath(Pair).setUrlParams(Pair))
  .add(HttpApiEndpoint.post("list", "/list").setPayload(Schema.Array(Schema.Int)))
  .add(HttpApiEndpoint.post("chain", "/chain").setPayload(Chain))

const Api = HttpApi.make("api").add(Forms).pipe(HttpApiBoundary.govern)

const ok = () => Effect.void
const Live = HttpApiBuilder.group(Api, "forms", (handlers) =>
  handlers.handle("json", ok).handle("first", ok).handle("parts", ok).handle("list", ok).handle("chain", ok)
)

const start = () =>
  serve(HttpApiBuilder.serve().pipe(Layer.provide(HttpApiBoundary.layer(Api)), Layer.provide(Live)))

const pointers = ({ body }: Answer) => body.errors.map(({ pointer }: { pointer: string }) => pointer)

it.each<[string, RequestInit?]>([["/json", post({ a: "CANARY" })], ["/parts/x/y"], ["/parts/1/2?a=CANARY"]])(
  "lists every violation of %s",
  async (path, init) => {
    const { ask } = await start()
    const answer = await ask(path, init)
    expect(pointers(answer)).toEqual(["/a", "/b"])
    expect(answer.text).not.toContain("CANARY")
  }
)

it("gives the first violation if the schema asks, or where finding all would take long", async () => {
  const { ask } = await start()
  expect(pointers(await ask("/first", post({})))).toEqual(["/a"])
  expect(pointers(await ask("/list", post(Array(500).fill("x"))))).toHaveLength(100)
  expect(pointers(await ask("/list", post(Array(200_000).fill("x"))))).toEqual(["/0"])
  const chain = `${'{"next":'.repeat(60)}1${"}".repeat(60)}`
  expect(pointers(await ask("/chain", post(chain)))).toEqual(["/a", "/b"])
})
