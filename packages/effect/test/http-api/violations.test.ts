import { expect, it } from "@effect/vitest"
import { Effect, Layer, Schema, type SchemaAST } from "effect"
import { HttpApi, HttpApiBuilder, HttpApiEndpoint, HttpApiGroup, HttpApiSchema } from "effect/http-api"
import { HttpApiBoundary } from "faultline/http-api"
import { type Answer, post, serve } from "../http/serve.ts"

const pair = { a: Schema.Int, b: Schema.Int }

const Next = Schema.suspend((): Schema.Codec<unknown> => Chain)
const Chain = Schema.Union([
  Schema.Struct({ a: Schema.Int, next: Next }),
  Schema.Struct({ b: Schema.Int, next: Next })
])

const Forms = HttpApiGroup.make("forms").add(
  HttpApiEndpoint.post("json", "/json", { payload: Schema.Struct(pair) }),
  HttpApiEndpoint.post("form", "/form", {
    payload: Schema.Struct(pair).pipe(HttpApiSchema.asFormUrlEncoded())
  }),
  HttpApiEndpoint.get("parts", "/parts/:a/:b", { params: pair, headers: pair, query: pair }),
  HttpApiEndpoint.post("list", "/list", { payload: Schema.Array(Schema.Int) }),
  HttpApiEndpoint.post("chain", "/chain", { payload: Chain })
)

const start = (options: SchemaAST.ParseOptions = {}) => {
  const Api = HttpApi.make("api")
    .add(Forms)
    .annotate(HttpApi.ParseOptions, options)
    .pipe(HttpApiBoundary.govern)
  const ok = () => Effect.void
  const Live = HttpApiBuilder.group(Api, "forms", (handlers) =>
    handlers.handle("json", ok).handle("form", ok).handle("parts", ok).handle("list", ok).handle("chain", ok)
  )
  return serve(Layer.provide(HttpApiBoundary.layer(Api), Live))
}

const pointers = ({ body }: Answer) => body.errors.map(({ pointer }: { pointer: string }) => pointer)

it.live.each<[string, RequestInit?]>([
  ["/json", post({ a: "CANARY" })],
  ["/form", post("a=CANARY", { "content-type": "application/x-www-form-urlencoded; charset=utf-8" })],
  ["/parts/x/y"],
  ["/parts/1/2"],
  ["/parts/1/2?a=CANARY", { headers: { a: "1", b: "2" } }]
])("lists every violation of %s", ([path, init]) =>
  Effect.gen(function* () {
    const { ask, failures } = yield* start()
    const answer = yield* ask(path, init)
    expect([...new Set(pointers(answer))]).toEqual(["/a", "/b"])
    expect(failures()).toHaveLength(1)
    expect(answer.text + failures()[0]?.text).not.toContain("CANARY")
  })
)

it.live.each<[SchemaAST.ParseOptions, Array<string>]>([
  [{ errors: "first" }, ["/a"]],
  [{ onExcessProperty: "error" }, ["/a", "/b", "/c"]]
])("obeys the parse options %j", ([options, expected]) =>
  Effect.gen(function* () {
    const { ask } = yield* start(options)
    expect(pointers(yield* ask("/json", post({ c: 1 }))).sort()).toEqual(expected)
  })
)

it.live("gives the first violation where finding all would take long", () =>
  Effect.gen(function* () {
    const { ask } = yield* start()
    expect(pointers(yield* ask("/list", post(Array(500).fill("x"))))).toHaveLength(100)
    expect(pointers(yield* ask("/list", post(Array(200_000).fill("x"))))).toEqual(["/0"])
    const chain = `${'{"next":'.repeat(60)}1${"}".repeat(60)}`
    expect(pointers(yield* ask("/chain", post(chain)))).toEqual(["/a", "/b"])
  })
)
