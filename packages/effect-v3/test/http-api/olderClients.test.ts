import {
  FetchHttpClient,
  HttpApi,
  HttpApiBuilder,
  HttpApiClient,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpLayerRouter
} from "@effect/platform"
import { Effect, Layer, Schema } from "effect"
import { Reason, Reasons } from "faultline/v3"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { describe, expect, it } from "vitest"
import { post, serve } from "../http/serve.ts"

class Plain extends Schema.TaggedError<Plain>()("Taken", {}) {}

class Migrated extends Reason.TaggedError<Migrated>()(
  "Taken",
  {},
  { code: "users.taken", kind: "already_exists", title: "Taken", wire: "tagged" }
) {}

const apiOf = (payload: Schema.Schema<any>, errors: ReadonlyArray<any>) =>
  HttpApi.make("api").add(
    HttpApiGroup.make("users").add(
      HttpApiEndpoint.post("add", "/add")
        .setPayload(payload)
        .addError(Schema.Union(...errors) as unknown as typeof Plain)
    )
  )

type Api = ReturnType<typeof apiOf>

const Strict = Schema.Struct({ "a/b": Schema.Array(Schema.Number), name: Schema.String })
const payload = { "a/b": [1, "CANARY"] }

const live = (api: Api) =>
  HttpApiBuilder.group(api, "users", (handlers) => handlers.handle("add", () => Effect.void))

const servers = {
  layer: (api: Api) =>
    HttpApiBuilder.serve().pipe(Layer.provide(HttpApiBoundary.layer(api)), Layer.provide(live(api))),
  layerHttpRouter: (api: Api) =>
    HttpLayerRouter.serve(HttpApiBoundary.layerHttpRouter(api).pipe(Layer.provide(live(api))))
}

const failureOf = (client: Effect.Effect<any, never, any>) =>
  Effect.runPromise(
    client.pipe(
      Effect.flatMap(({ users }) => Effect.flip(users.add({ payload }))),
      Effect.provide(FetchHttpClient.layer)
    ) as Effect.Effect<any>
  )

describe.each(Object.entries(servers))("a bad request to %s", (_, server) => {
  const start = (errors: ReadonlyArray<unknown>) =>
    serve(server(HttpApiBoundary.govern(apiOf(Strict, errors))))

  it.each([
    ["no errors", []],
    ["a plain error", [Plain]],
    ["a tagged reason", [Migrated, Reasons.NotFound]]
  ])("is an HttpApiDecodeError to an older client of an API with %s", async (_listed, errors) => {
    const { ask, url } = await start(errors)
    const error = await failureOf(HttpApiClient.make(apiOf(Schema.Any, [Plain]), { baseUrl: url }))
    expect([error._tag, error.message]).toEqual(["HttpApiDecodeError", "The body is not valid"])
    expect(error.issues).toEqual([
      { _tag: "Type", path: ["a/b", 1], message: "Expected number" },
      { _tag: "Missing", path: ["name"], message: "Missing key" }
    ])
    expect((await ask("/add", post(payload))).text).not.toContain("CANARY")
  })

  it("is still a problem to the clients of the governed API", async () => {
    const errors = [Migrated, Reasons.InvalidArgument]
    const { url } = await start(errors)
    const api = HttpApiBoundary.govern(apiOf(Schema.Any, errors))
    for (const client of [
      HttpApiClient.make(api, { baseUrl: url }),
      HttpApiBoundary.client(api, { baseUrl: url })
    ])
      expect((await failureOf(client))._tag).toBe("InvalidArgument")
  })

  it("is only a problem where the API lists reasons, and none is tagged", async () => {
    const { ask } = await start([Plain, Reasons.NotFound])
    const { body } = await ask("/add", post(payload))
    expect([body.code, body._tag, body.issues]).toEqual(["invalid_argument", undefined, undefined])
  })
})
