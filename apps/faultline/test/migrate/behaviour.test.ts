/** Fixes and migrates a small service on each major of Effect, then compiles it and runs it beside its old self. */
import { execFileSync } from "node:child_process"
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { compileCache, library } from "../../../../test/support/prebuilt.ts"
import { typeErrors } from "../../../../test/support/typeErrors.ts"
import { auditProject } from "../../src/audit/audit.ts"
import { applyFixes } from "../../src/audit/fix.ts"
import { migrateProject } from "../../src/migrate/migrate.ts"
import { useProjects } from "../source/projects.ts"

const project = useProjects()
const root = join(import.meta.dirname, "../../../..")

const majors = [
  {
    major: 3,
    folder: "packages/effect-v3",
    imports: `import { FetchHttpClient, HttpApi, HttpApiBuilder, HttpApiClient, HttpApiEndpoint, HttpApiGroup, HttpApiSchema, HttpServer } from "@effect/platform"`,
    status: "HttpApiSchema.annotations({ status: 404 })",
    defect: "Schema.Defect",
    choice: `Schema.Literal("missing", "wrong")`,
    endpoint: `HttpApiEndpoint.get("fail", "/:name").setPath(Schema.Struct({ name: Schema.String })).addError(OrderNotFound).addError(StoreFailed).addError(BadPassword, { status: 401 })`,
    params: "path",
    handler: `HttpApiBuilder.toWebHandler(Layer.merge(Layer.provide(HttpApiBuilder.api(Api), Live), HttpServer.layerContext))`
  },
  {
    major: 4,
    folder: "packages/effect",
    imports: `import { FetchHttpClient, HttpRouter, HttpServer } from "effect/http"\nimport { HttpApi, HttpApiBuilder, HttpApiClient, HttpApiEndpoint, HttpApiGroup, HttpApiSchema } from "effect/http-api"`,
    status: "{ httpApiStatus: 404 }",
    defect: "Schema.Defect()",
    choice: `Schema.Literals(["missing", "wrong"])`,
    endpoint: `HttpApiEndpoint.get("fail", "/:name", { params: { name: Schema.String }, error: [OrderNotFound, StoreFailed, BadPassword.pipe(HttpApiSchema.status(401))] })`,
    params: "params",
    handler: `HttpRouter.toWebHandler(Layer.provide(HttpApiBuilder.layer(Api), [Live, HttpServer.layerServices]), { disableLogger: true })`
  }
] as const

const service = (each: (typeof majors)[number]) => `${each.imports}
import { Data, Effect, Layer, Schema } from "effect"

const Common = { message: Schema.String, retry: Schema.optional(Schema.Boolean) }

export class OrderNotFound extends Schema.TaggedError<OrderNotFound>()("OrderNotFound", { ...Common, id: Schema.Number }, ${each.status}) {}
export class StoreFailed extends Schema.TaggedError<StoreFailed>()("StoreFailed", { cause: ${each.defect} }) {}
export class BadPassword extends Schema.TaggedError<BadPassword>()("BadPassword", { cause: ${each.choice} }) {}
export class Empty extends Data.TaggedError("Empty") {}
export class QueryFailed extends Data.TaggedError("QueryFailed")<{ rows: Map<string, number>; cause: Error; hint?: string }> {
  override get message() {
    return \`\${this.rows.size} rows: \${this.cause.message}\`
  }
}

const Api = HttpApi.make("shop").add(HttpApiGroup.make("orders").add(${each.endpoint}))

const Live = HttpApiBuilder.group(Api, "orders", (handlers) =>
  handlers.handle("fail", ({ ${each.params}: { name } }) =>
    Effect.fail(
      name === "order" ? new OrderNotFound({ id: 7, message: "No order 7" })
        : name === "store" ? new StoreFailed({ cause: new Error("db.internal refused") })
        : new BadPassword({ cause: "wrong" })
    ).pipe(Effect.tapError(() => (name === "order" ? replaced : Effect.void)))
  )
)

export const { handler } = ${each.handler}

export const call = (fetch: typeof globalThis.fetch, name: string) =>
  HttpApiClient.make(Api, { baseUrl: "http://127.0.0.1" }).pipe(
    Effect.flatMap((client) => Effect.flip(client.orders.fail({ ${each.params}: { name } }))),
    Effect.provide(FetchHttpClient.layer),
    Effect.provideService(FetchHttpClient.Fetch, fetch),
    Effect.runPromise
  )

const driver = Effect.tryPromise({ try: () => Promise.reject(new Error("down")), catch: () => new Empty() })
export const replaced: Effect.Effect<never, OrderNotFound> = driver.pipe(
  Effect.mapError(() => new BadPassword({ cause: "wrong" })),
  Effect.catchTag("BadPassword", () => Effect.fail(new Empty())),
  Effect.catchTags({ Empty: () => new OrderNotFound({ id: 7, message: "No order 7" }) })
)

const failed = new QueryFailed({ rows: new Map([["a", 1]]), cause: new Error("deadlock") })
export const local: [string, number | undefined, string] = [failed.message, failed.rows.get("a"), new Empty()._tag]
`

/** The client's requests go straight to the other version's handler, with no socket. */
const main = `import * as after from "./after.ts"
import * as before from "./before.ts"

const answers = []
for (const [server, client] of [[before, before], [after, before], [before, after]])
  for (const name of ["order", "password", "store"]) {
    const respond = (url) => server.handler(new Request(url))
    const response = await respond("http://127.0.0.1/" + name)
    const error = await client.call(respond, name)
    answers.push({ status: response.status, body: await response.json(), isInstance: error instanceof client[error._tag] })
  }
console.log(JSON.stringify({ answers, local: [before.local, after.local] }))
process.exit()
`

it.each(majors)(
  "on Effect $major, call sites compile, and old and new clients read each other's server",
  async (each) => {
    const folder = project({
      "after.ts": service(each),
      "main.js": main,
      "tsconfig.json": JSON.stringify({
        extends: join(root, each.major === 3 ? "packages/effect-v3/tsconfig.json" : "tsconfig.source.json"),
        compilerOptions: {
          noUnusedLocals: false,
          types: ["node"],
          typeRoots: [join(root, "node_modules/@types")]
        },
        include: ["after.ts"]
      })
    })
    mkdirSync(join(folder, "node_modules"))
    symlinkSync(root, join(folder, "node_modules/faultline"), "junction")
    for (const name of ["effect", "@effect"])
      symlinkSync(
        join(root, each.folder, "node_modules", name),
        join(folder, "node_modules", name),
        "junction"
      )
    const audit = await Effect.runPromise(auditProject({ paths: [folder], exclude: [] }))
    const [fixed] = applyFixes(audit.project, audit.fixes, undefined).changes
    expect(fixed!.calls).toBe(4)
    writeFileSync(join(folder, "after.ts"), fixed!.after)
    const { changes, left } = await Effect.runPromise(
      migrateProject({ paths: [folder], exclude: [] }, undefined)
    )
    expect([changes[0]!.plans.length, left]).toEqual([5, []])
    writeFileSync(join(folder, "before.ts"), fixed!.before)
    writeFileSync(join(folder, "after.ts"), changes[0]!.after)

    expect(typeErrors(join(folder, "tsconfig.json"))).toEqual([])

    const printed = execFileSync(process.execPath, [await library(each.major), "main.js"], {
      cwd: folder,
      encoding: "utf8",
      env: { ...process.env, ...compileCache }
    })
    const { answers, local } = JSON.parse(printed.trim().split("\n").at(-1)!)
    const [old, oldClient, newClient] = [answers.slice(0, 3), answers.slice(3, 6), answers.slice(6)]
    expect(old).toMatchObject([404, 401, 500].map((status) => ({ status, isInstance: true })))
    expect(newClient).toEqual(old)
    expect(oldClient.slice(0, 2)).toEqual(old.slice(0, 2))
    expect(oldClient[2]).toMatchObject({ status: 500, body: { _tag: "StoreFailed" }, isInstance: true })
    expect([old[2], oldClient[2]].map((answer) => JSON.stringify(answer).includes("db.internal"))).toEqual([
      true,
      false
    ])
    expect(local).toEqual([
      ["1 rows: deadlock", 1, "Empty"],
      ["1 rows: deadlock", 1, "Empty"]
    ])
  }
)
