import { isCode } from "#core/model"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { readFileSync } from "node:fs"
import { join, relative, resolve } from "node:path"
import { migrateProject } from "../../src/migrate/migrate.ts"
import { takeCode } from "../../src/migrate/plan.ts"
import { useProjects } from "../source/projects.ts"

const project = useProjects()

const migrate = async (files: Record<string, string>, path = ".", listed = false) => {
  const folder = project(files)
  const migration = await Effect.runPromise(
    migrateProject({ paths: [resolve(folder, path)], exclude: [], listed }, undefined)
  )
  const texts = Object.fromEntries(
    migration.changes.map(({ after, file }) => [relative(folder, file), after])
  )
  return { ...migration, texts, plans: migration.changes.flatMap(({ plans }) => plans) }
}

const head = `import { Data, Effect, Schema } from "effect"\nimport { HttpApiSchema } from "@effect/platform"\n`
const one = (code: string) => migrate({ "a.ts": head + code })
const error = (rest: string, name = "E") =>
  `class ${name} extends Schema.TaggedError<${name}>()("${name}", ${rest}) {}\n`

it.each(["tabs", "compact", "odd"])(
  "keeps the comments, methods and formatting of %s.ts, and changes nothing the second time",
  async (name) => {
    const { texts } = await migrate({
      "a.ts": readFileSync(join(import.meta.dirname, `golden/${name}.before.txt`), "utf8")
    })
    await expect(texts["a.ts"]).toMatchFileSnapshot(`golden/${name}.after.txt`)
    expect(await migrate(texts)).toMatchObject({ changes: [], left: [] })
  }
)

describe("the wire", () => {
  it.each([
    [
      "nothing sends it",
      error("{}") + "Schema.is(E); x instanceof E",
      { keepsWire: false, status: undefined }
    ],
    [
      "an rpc lists it",
      `import { Rpc } from "effect/rpc"\n${error("{}")}Rpc.make("A", { error: E })`,
      { keepsWire: true, status: undefined }
    ],
    [
      "an endpoint lists it",
      `${error("{}", "NotFound")}api.addError(NotFound)`,
      { kind: "not_found", status: 500 }
    ],
    [
      "an endpoint gives it a status",
      `${error("{}")}api.addError(E, { status: 429 })`,
      { kind: "rate_limited", status: 429 }
    ],
    [
      "only one endpoint does",
      `${error("{}")}a.addError(E, { status: 404 }); b.addError(E)`,
      { status: 500 }
    ],
    [
      "the tag picks among a status's kinds",
      error("{}, { httpApiStatus: 409 }", "EmailTaken"),
      { kind: "already_exists" }
    ]
  ])("where %s", async (_, code, plan) => expect((await one(code)).plans).toMatchObject([plan]))

  it.each([
    error("{ id: Schema.String }, HttpApiSchema.annotations({ status: 404 })"),
    `${error("{ id: Schema.String }", "NotFound")}Schema.is(Schema.Union([NotFound]))`,
    `${error("{ id: Schema.String }", "NotFound")}const All = Schema.Union([NotFound]); Schema.is(All)`
  ])("stays masked where nothing lists the class: %s", async (code) => {
    const text = (await one(code)).texts["a.ts"]
    expect(text).toContain("masked: true")
    expect(text).not.toMatch(/Public|wire|TODO/)
  })

  it("is kept for a class that makes a response", async () => {
    const code = `import { HttpServerResponse } from "effect/http"\n${error("{}")}HttpServerResponse.schemaJson(E)`
    expect((await one(code)).plans).toMatchObject([{ keepsWire: true }])
  })

  it("is kept for a class that a package outside the paths lists", async () => {
    const files = {
      "domain/a.ts": `${head}export ${error("{}")}`,
      "api/b.ts": `import { E as F } from "../domain/a.js"\napi.addError(F)`
    }
    expect((await migrate(files, "domain")).plans).toMatchObject([{ keepsWire: true }])
  })
})

it.each([
  [`class E<A> extends Data.TaggedError("E")<{ a: A }> {}`, "it is generic"],
  [`class E extends Data.TaggedError("E") { #a = 1 }`, "#private"],
  [`class E extends Data.TaggedError("E") { static make() {} }`, "static `make`"],
  [`class E extends Data.TaggedError("E")<{ a: 1 } | { b: 2 }> {}`, "cannot be listed"],
  [`class E extends Data.TaggedError("E")<{ stack: string }> {}`, "`stack`"],
  [`class E extends Data.TaggedError("E")<{ next?: E }> {}`, "names the class itself"],
  [`const E = Data.TaggedError("E")`, "is not written as"],
  [`const make = (tag) => { class E extends Data.TaggedError(tag) {} }`, "a code of its own"],
  [
    `class E extends Data.TaggedError("E") {}\nEffect.catchTag("E", (e) => json({ error: e }))`,
    "a.ts:4 turns it into JSON"
  ],
  [`${error("{}")}class F extends E.extend<F>("F")({}) {}`, "a.ts:4 calls its `.extend`"],
  [`${error("{}")}send(Schema.encodeSync(E)(e))`, "a.ts:4 uses it as a schema"],
  [`${error("{}")}const All = Schema.Union([E])\nroute({ errors: All })`, "a.ts:5 uses it as a schema"],
  [`${error("{}")}api.addError(Schema.TaggedStruct("E", {}))`, "a.ts:4 lists a struct with its tag"],
  [`${error("{}")}api.addError(Schema.Struct({ _tag: Schema.Literal("E") }))`, "lists a struct with its tag"],
  [error("{}, shared"), "not written out"],
  [error("{}, { examples: [] }"), "`examples`"],
  [error("{}, { httpApiStatus: 302 }"), "302"],
  [`${error("{ ...makeFields() }")}api.addError(E)`, "cannot be listed"],
  ['type A = B; type B = A; class E extends Data.TaggedError("E")<A> {}', "cannot be listed"],
  [`const a = { ...b }, b = { ...a }\n${error("a")}api.addError(E)`, "cannot be listed"],
  [
    `import * as S from "@effect/schema/Schema"\nclass E extends S.TaggedError<E>()("E", {}) {}`,
    "@effect/schema"
  ],
  [
    `import { TaggedError } from "better-result"\nclass E extends TaggedError("E")<{}>() {}`,
    "cannot be traced"
  ]
])("leaves %s, and says why", async (code, why) =>
  expect(await one(code)).toMatchObject({
    changes: [],
    left: [{ name: "E", why: expect.stringContaining(why) }]
  })
)

it.each([
  [`import * as D from "effect/Data"`, "D.TaggedError", `import { Reason } from "faultline"`],
  [
    `import { Data as D, Effect } from "effect"`,
    "D.TaggedError",
    `import { Effect } from "effect"\nimport { Reason } from "faultline"`
  ],
  [
    `import {\n  Effect,\n  Data\n} from "effect"`,
    "Data.TaggedError",
    `import {\n  Effect,\n} from "effect"\nimport { Reason } from "faultline"`
  ],
  [
    `import { TaggedError } from "effect/Data"\nimport { Fault } from "faultline"`,
    "TaggedError",
    `import { Fault, Reason } from "faultline"`
  ],
  [
    `import { Effect, Data } from "effect"\nimport { Reason } from "./own"`,
    "Data.TaggedError",
    `import { Effect } from "effect"\nimport { Reason as FaultlineReason } from "faultline"\nimport { Reason } from "./own"`
  ]
])("keeps the imports in step: %s", async (before, maker, after) => {
  const { texts } = await migrate({ "a.ts": `${before}\n\nclass E extends ${maker}("E") {}` })
  expect(texts["a.ts"]!.split("\n\n")[0]).toBe(after)
})

it.each([
  [{ "package.json": '{ "dependencies": { "effect": "^3.18.4" } }' }, "faultline/v3"],
  [
    {
      "package.json": '{ "dependencies": { "effect": "latest" } }',
      "node_modules/effect/package.json": '{ "version": "3.22.0" }'
    },
    "faultline/v3"
  ],
  [
    {
      "package.json": '{ "pnpm": { "overrides": { "effect": "3.19.0" } } }',
      "app/package.json": '{ "dependencies": { "effect": "*" } }'
    },
    "faultline/v3"
  ],
  [{ "package.json": "{}", "pnpm-workspace.yaml": "catalog:\n  effect: 4.1.0\n" }, "faultline"],
  [
    {
      "package.json": '{ "workspaces": { "catalogs": { "fx": { "effect": "4.0.0-beta.9" } } } }',
      "app/package.json": '{ "dependencies": { "effect": "catalog:fx" } }'
    },
    "faultline"
  ],
  [
    {
      "package.json": '{ "dependencies": { "effect": "catalog:old" } }',
      "pnpm-workspace.yaml": "catalog:\n  effect: 4.1.0\ncatalogs:\n  old:\n    effect: ^3.20.0"
    },
    "faultline/v3"
  ],
  [{ "package.json": '{ "dependencies": { "effect": "^3 || ^4" } }' }, undefined]
])("picks the entry point from %j", async (files, entry) => {
  const { left, texts } = await migrate({ ...files, "app/a.ts": head + error("{}") })
  expect(/from "(faultline.*)"/.exec(texts["app/a.ts"] ?? "")?.[1]).toBe(entry)
  expect(left.map(({ why }) => why.includes("--effect"))).toEqual(entry === undefined ? [true] : [])
})

it("lists each read of a cause, but not an Exit's", async () => {
  const code = `${error("{}")}e.cause\nconst { cause } = e\nexit.cause\nif (Exit.isFailure(done)) done.cause\ne.cause = 1\ne?.["cause"]\nr._tag === "Failure" && r.cause\nCause.pretty(x.cause)`
  expect((await one(code)).causeReads.map(({ line }) => line)).toEqual([4, 5, 9])
})

it("converts only the listed classes with --listed, and gives those the plain codes", async () => {
  const files = {
    "a/errors.ts": head + error("{}", "Gone"),
    "b/errors.ts": `${head}${error("{}", "Gone")}api.addError(Gone)`
  }
  const codes = async (listed: boolean) => (await migrate(files, ".", listed)).plans.map(({ code }) => code)
  expect([await codes(true), await codes(false)]).toEqual([["shop.gone"], ["shop.errors.gone", "shop.gone"]])
})

it("names the uses that now give something else", async () => {
  const uses = [
    "JSON.stringify(new E())",
    "const f = (e: E) => ({ ...e })",
    "const g = (e) => { if (e instanceof E) structuredClone(e) }",
    "Effect.catchTag('E', (e) => log(e.message))",
    "new Said().message; JSON.stringify(other); const h = (e: Other) => ({ ...e })"
  ]
  const { changedUses } = await one(
    error("{}") + error("{ message: Schema.String }", "Said") + uses.join("\n")
  )
  expect(changedUses.map(({ code }) => code)).toEqual([
    "JSON.stringify(new E())",
    "...e",
    "structuredClone(e)",
    "e.message"
  ])
})

it.each([
  ["OAuthTokenExpiredError", "shop.oauth_token_expired", "unauthenticated"],
  ["ReadConfigNetworkError", "shop.read_config_network", "unavailable"],
  ["ConfigFileNotFound", "shop.config_file_not_found", "config"],
  ["ConnectionNotFound", "shop.connection_not_found", "not_found"],
  ["UniqueViolation", "shop.unique_violation", "already_exists"],
  [
    "CarrierReturnedUnexpectedStatusDuringInternationalShipmentBooking",
    "shop.carrier_returned_unexpected_status_during_international",
    "upstream"
  ]
])("gives %s a code of whole words, and a kind", async (tag, code, kind) =>
  expect((await one(error("{}", tag))).plans).toMatchObject([{ code, kind }])
)

it("gives no class a code that another reason has", async () => {
  const existing = `import { Reason } from "faultline"\nclass A extends Reason.TaggedError<A>()("A", {}, { code: "shop.gone" }) {}`
  const { plans } = await migrate({
    "old.ts": existing,
    "a/errors.ts": head + error("{}", "Gone"),
    "b/errors.ts": head + error("{}", "Gone")
  })
  expect(plans.map(({ code }) => code)).toEqual(["shop.errors.gone", "shop.errors.gone_2"])
})

it("derives a valid and distinct code from any tag", () => {
  const parts = [
    "HTTP",
    "Not",
    "found",
    "_",
    "9",
    "/",
    ".",
    "É",
    "错误",
    "Error",
    "-",
    "Verylongwordverylongwordverylong"
  ]
  let seed = 7
  const pick = () => parts[(seed = (seed * 48_271) % 2_147_483_647) % parts.length]
  const text = () => Array.from({ length: seed % 7 }, pick).join("") + pick()
  const taken = new Set<string>()
  const codes = Array.from({ length: 2000 }, () => takeCode(taken, text(), text(), `${text()}.ts`))
  expect([codes.filter((code) => !isCode(code)), taken.size]).toEqual([[], 2000])
})

it("keeps sending a cause that is one of the project's errors, and says when that error stays plain", async () => {
  const outer = `${error("{ cause: Schema.Union([Inner]) }", "Outer")}api.addError(Outer, { status: 502 })`
  const both = await one(error("{}", "Inner") + outer)
  expect(both.plans.map(({ keepsWire, labels }) => [keepsWire, labels.get("cause")])).toEqual([
    [true, undefined],
    [true, "Public"]
  ])
  expect((await one(error("{}, { examples: [] }", "Inner") + outer)).texts["a.ts"]).toContain(
    "placeholder for Inner in `cause`"
  )
})
