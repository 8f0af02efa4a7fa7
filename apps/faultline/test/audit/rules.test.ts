import { relative, resolve } from "node:path"
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { auditProject } from "../../src/audit/audit.ts"
import { useProjects } from "../source/projects.ts"

const project = useProjects()

const audit = async (files: Record<string, string>, path = ".") => {
  const folder = project(files)
  const { findings } = await Effect.runPromise(auditProject({ paths: [resolve(folder, path)], exclude: [] }))
  return findings.map((found) => ({ ...found, file: relative(folder, found.file) }))
}

const places = async (files: Record<string, string>, path?: string) =>
  (await audit(files, path)).map(({ file, line, rule }) => `${file}:${line} ${rule}`)

const head = `import { Cause, Effect, Layer, Schema, Stream, pipe } from "effect"; import { HttpApiEndpoint } from "effect/http-api"; import { Rpc } from "effect/rpc"; import { Fault, Reason, Reasons, Sensitivity } from "faultline"\n`

const rulesOf = async (code: string) => (await audit({ "a.ts": head + code })).map(({ rule }) => rule)

describe("dropped-cause", () => {
  it.each([
    "load.pipe(Effect.mapError(() => new X()))",
    "Effect.mapError(load, (_) => X.make({}))",
    "Effect.mapError(load, (e) => new X({ message: `failed: ${e.message}` }))",
    "Effect.mapError(load, ({ message }) => new X({ message }))",
    "Effect.mapError(load, (e) => (e._tag === 'A' ? new X() : new Y()))",
    "Effect.mapError(load, (e) => new X({ ids: list.map((e) => e) }))",
    "Effect.tryPromise({ try: () => run(), catch: () => unavailable('later') })",
    "Effect.try({ try: () => run(), catch(e) { return new X({ text: String(e) }) } })",
    "Effect.catchTag('SqlError', () => Effect.fail(new X()))",
    "Effect.catchTag(load, ['SqlError', 'NotFound'], () => new X())",
    "Effect.catchTags({ SqlError: () => Effect.die('no'), Other: () => Effect.succeed(1) })",
    "Effect.catch(() => Effect.gen(function* () { yield* undo; return yield* new X() }))",
    "Effect.catchAll(() => Effect.logWarning('failed').pipe(Effect.andThen(Effect.fail(new X()))))",
    "Effect.catchCause(Effect.fn(function* () { return yield* new X() }))",
    "Stream.mapError(() => new X())",
    "Effect.mapError((e) => (e instanceof X ? e : new X()))",
    "Effect.mapError((e) => { if (isBusy(e)) return new Busy(); return new X({ cause: e }) })",
    "Effect.catchCause((c) => new X({ text: Cause.pretty(c) }))",
    "const textOf = (e) => String(e); Effect.mapError((e) => new X({ text: textOf(e) }))",
    "class X { static from = (e) => new X() }; Effect.mapError(X.from)",
    "class X { static at(op) { return (e) => new X({ op }) } }; Effect.mapError(X.at('a'))",
    "function f() { const toX = () => new X(); return Effect.mapError(toX) }",
    "const refuse = () => Effect.fail(new X()); Effect.catch(() => refuse())",
    "try { run() } catch { throw new X() }",
    "run().catch((e) => Promise.reject(new X(e.message)))",
    "Effect.callback((resume) => { s.on('error', (e) => resume(Effect.fail(new X()))) })",
    "function* f() { const r = yield* Effect.either(a); if (Either.isLeft(r)) return yield* new X() }",
    "const toX = () => new X(); Effect.mapError(toX)"
  ])("finds %s", async (code) => expect(await rulesOf(code)).toEqual(["dropped-cause"]))

  it.each([
    "Effect.mapError((cause) => new X({ cause }))",
    "Effect.mapError((e) => new X({ cause: e.cause }))",
    "Effect.mapError((e) => (e instanceof Error ? e : new Error(String(e))))",
    "Effect.mapError((e) => (isUnique(e) ? new NameTaken() : new X({ cause: e })))",
    "const wrap = (op) => (cause) => new X({ op, cause }); Effect.mapError(wrap('a'))",
    "const make = (op, cause) => new X({ cause }); Effect.mapError((e) => make('a', e))",
    "const toX = () => new X(); const f = (toX) => Effect.mapError(toX)",
    "const a = () => b(), b = () => a(); Effect.mapError(a()); Effect.catch((e) => a(e))",
    "try { run() } catch (cause) { throw new X({ cause }) }",
    "try { run() } catch (e) { console.error(e); throw new X() }",
    "try { run() } catch { return new Map() }",
    "Effect.try({ try: run, catch: () => 'no' }).pipe(Effect.orElseSucceed(() => 1))",
    "Effect.ignore(Effect.try({ try: run, catch: () => new X() }))",
    "Effect.callback((resume) => read((err) => resume(Effect.fail(new X({ cause: err })))))",
    "function* f() { const r = yield* Effect.result(a); if (r._tag === 'Failure') yield* new X({ cause: r.failure }) }",
    "function* f() { const r = yield* parse(a); if (r._tag === 'Failure') yield* new X() }",
    "Effect.catchTag('Stock', (e) => new X({ sku: e.sku }))",
    "Effect.catchAll((e) => Effect.logError(e.message).pipe(Effect.andThen(new X())))",
    "load.pipe(Effect.tapError(Effect.logError), Effect.mapError(() => new X()))",
    "pipe(load, Effect.tapCause(report), Effect.retry(3), Effect.mapError(() => new X()))",
    "Effect.fromNullishOr(row).pipe(Effect.mapError(() => new X()))",
    "pipe(find(id), Effect.flatten, Effect.mapError(() => new X()))",
    "Effect.catchTag('NoSuchElementError', () => new X())",
    "Effect.catchTag('RowNotFound', () => new OrderNotFound())",
    "Effect.catchAll(() => Effect.succeed(new Map()))",
    "Effect.try({ try: () => run(), catch: () => null })",
    "Fault.tryPromise({ try: () => run(), catch: () => new X() })",
    "Fault.wrapAs(() => new X())",
    "result.mapError(() => new X()); promise.catch(() => new X())"
  ])("passes %s", async (code) => expect(await rulesOf(code)).toEqual([]))
})

it("audits a file whose handlers name each other in a circle", async () => {
  const circle = "const a = b, b = a, make = () => make(); Effect.mapError(a); Effect.mapError(make())"
  expect(await rulesOf(`${circle}; Effect.mapError(() => new X())`)).toEqual(["dropped-cause"])
})

it("names a finding by the handler's own error before a helper's, as baselines do", async () => {
  const code = "const refuse = () => Effect.fail(new X()); Effect.catch(() => (a ? refuse() : new Y()))"
  expect(await audit({ "a.ts": head + code })).toMatchObject([{ subject: "Effect.catch to Y" }])
})

it("reports a helper once, with its uses, and ranks leaks before lost and recovered causes", async () => {
  const findings = await audit({
    "a.ts": `${head}import { wrap as w } from "./z.ts"
      Effect.mapError(() => new X())
      Effect.mapError(w("a"))
      Effect.try({ try: run, catch: w("b") })
      Effect.mapError(w("c")) // faultline-ignore dropped-cause`,
    "y.ts": `${head}Effect.catch((e) => HttpServerResponse.json({ error: e.reason }))`,
    "z.ts": "export const wrap = (op) => (e) => new X(op + e)"
  })
  expect(findings.map(({ file, impact, line, uses }) => [impact, file, line, uses?.length])).toEqual([
    ["leak", "y.ts", 2, undefined],
    ["lost", "z.ts", 1, 2],
    ["recovered", "a.ts", 3, undefined]
  ])
  expect(findings[1]!.message).toBe(
    "wrap makes a new error, and keeps only the text of the original. It has 2 uses."
  )
})

it.each([
  ["yield* Effect.forkChild(work)", true],
  ["yield* work.pipe(Effect.retry(3), Effect.forkScoped)", true],
  ["Effect.runFork(work)", true],
  ["const fiber = yield* Effect.forkChild(work)", false],
  ["yield* work.pipe(Effect.catchCause(Effect.logError), Effect.forkIn(scope))", false],
  ["const safe = Effect.ignore(work); yield* Effect.forkDetach(safe)", false]
])("tells whether %s is an unhandled fork", async (code, isFound) =>
  expect(await rulesOf(`Effect.gen(function* () { ${code} })`)).toEqual(isFound ? ["unhandled-fork"] : [])
)

it.each([
  [
    { "pnpm-workspace.yaml": "packages:\n  - 'apps/*' # ours\n  - '!apps/old'\nother:\n  - libs/*" },
    ["apps/shop"]
  ],
  [{ "pnpm-workspace.yaml": 'packages: ["apps/shop", libs/*]' }, ["apps/shop", "libs/copy"]],
  [{ "package.json": '{ "workspaces": ["./apps/*/"] }' }, ["apps/old", "apps/shop"]],
  [{ ".git/HEAD": "", "libs/copy/pnpm-workspace.yaml": "packages: [a]" }, ["apps/old", "apps/shop"]],
  [{ "libs/copy/.git": "" }, ["apps/old", "apps/shop"]]
])("stays inside the workspace of %j, unless another project is named", async (root, folders) => {
  const files = Object.fromEntries(
    ["apps/old", "apps/shop", "libs/copy"].flatMap((folder) => [
      [`${folder}/package.json`, "{}"],
      [`${folder}/a.ts`, `${head}Effect.mapError(() => new X())`]
    ])
  )
  expect(await places({ ...files, ...root })).toEqual(folders.map((each) => `${each}/a.ts:2 dropped-cause`))
  expect(await places({ ...files, ...root }, "libs/copy")).toEqual(["libs/copy/a.ts:2 dropped-cause"])
})

describe("what callers get", () => {
  const error = (fields: string) => `class E extends Schema.TaggedError<E>()("E", ${fields}) {}\n`
  const listed = (fields: string) => `${error(fields)}Rpc.make("Get", { error: E })\n`
  const reason = (fields: string) => `class E extends Reason.TaggedError<E>()("E", ${fields}, {}) {}\n`
  const fill = (value: string) => `Fault.wrapAs((e) => new E({ text: ${value} }))`

  it.each([
    "api.addError(E, { status: 500 })",
    "HttpApiEndpoint.get('a', '/', { error: [Other, E] })",
    "const All = Schema.Union([E.pipe(HttpApiSchema.status(502))]); Rpc.make('A', { error: All })",
    "class Get extends Schema.TaggedRequest<Get>()('Get', { failure: E }) {}",
    "class Outer extends Schema.TaggedError<Outer>()('Outer', { reason: E }) {}; api.addError(Outer)"
  ])("sees a cause sent by %s", async (code) =>
    expect(await rulesOf(error("{ cause: Schema.Unknown }") + code)).toEqual(["cause-sent"])
  )

  it.each([
    [error("{ cause: Schema.Defect(), password: Schema.String }"), []],
    [listed("{ cause: Schema.Literals(['a', 'b']), hasPassword: Schema.Boolean }"), []],
    [listed("{ inner: Schema.optional(Schema.Defect()) }"), ["cause-sent"]],
    [`const base = { apiKey: Schema.String }\n${listed("{ ...base }")}`, ["secret-sent"]],
    [listed("{ login: Schema.Struct({ password: Schema.String }) }"), ["secret-sent"]],
    [reason("{ token: Sensitivity.Public(Schema.String) }"), ["secret-sent"]],
    [reason("{ token: Schema.String, cause: Schema.Defect() }"), []],
    [listed("{ text: Schema.String }") + fill("e.message"), ["foreign-message-sent"]],
    [
      `${listed("{ text: Schema.String }")}const make = (error: unknown) => new E({ text: String(error) })\nFault.wrapAs((e) => make(e))`,
      ["foreign-message-sent"]
    ],
    [
      "Effect.catchAll((e) => HttpServerResponse.json({ error: e.message }, { status: 500 }))",
      ["foreign-message-sent"]
    ],
    ["Effect.catchAll((e) => HttpServerResponse.json({ error: e._tag }, { status: 500 }))", []],
    [error("{ text: Schema.String }") + fill("e.message"), []],
    [reason("{ text: Schema.String }") + fill("e.message"), []],
    [
      `${listed("{ text: Schema.String }")}Effect.catchTag("E", (e) => new E({ text: e.message, id: e.id }))`,
      []
    ],
    [
      `${listed("{ text: Schema.String }")}const make = (text) => new E({ text })\nFault.wrapAs((e) => make(String(e)))`,
      ["foreign-message-sent"]
    ],
    [
      "try { run() } catch (e) { const { message } = e; throw new Reasons.NotFound({ detail: message }) }",
      ["foreign-text-public"]
    ]
  ])("judges %s", async (code, rules) => expect(await rulesOf(code)).toEqual(rules))

  it.each([
    ["e instanceof Error ? e.message : 'unknown'", true],
    ["`failed: ${e}`", true],
    ["Cause.pretty(e).slice(0, 80)", true],
    ["'failed: ' + (e as Error).stack", true],
    ["JSON.stringify(e.response.data)", true],
    ["e.message.includes('duplicate') ? 'taken' : 'failed'", false],
    ["e._tag", false],
    ["`status ${e.status}`", false]
  ])("tells whether %s is foreign text", async (value, isForeign) =>
    expect(await rulesOf(reason("{ text: Sensitivity.Public(Schema.String) }") + fill(value))).toEqual(
      isForeign ? ["foreign-text-public"] : []
    )
  )

  it("follows foreign text through two calls, so that a function which calls itself ends", async () => {
    const helpers = `const one = (text) => new E({ text }), two = (text) => one(text), three = (text) => two(text)
      const again = (text) => again(text)`
    const through = (name: string) =>
      rulesOf(`${listed("{ text: Schema.String }")}${helpers}\nFault.wrapAs((e) => ${name}(e.message))`)
    expect(await Promise.all(["two", "three", "again"].map(through))).toEqual([
      ["foreign-message-sent"],
      [],
      []
    ])
  })
})

describe("no-boundary", () => {
  const server = `import { HttpRouter } from "effect/http"\nimport { Routes } from "./routes.ts"\nHttpRouter.serve(Routes)`

  it("names each edge once, and none that a boundary guards", async () => {
    const routes = (code: string) => ({ "main.ts": server, "routes.ts": code })
    expect(await places(routes(""))).toEqual(["main.ts:3 no-boundary"])
    expect(await places(routes(`import * as B from "effect/http-api/HttpApiBuilder"\nB.layer(Api)`))).toEqual(
      ["routes.ts:2 no-boundary"]
    )
    expect(
      await places(routes(`import { HttpBoundary } from "faultline/http"\nHttpBoundary.layer()`))
    ).toEqual([])
  })

  it("does not count another server's boundary", async () => {
    const other = `import { HttpBoundary } from "faultline/http"\nHttpBoundary.layer()`
    expect(await places({ "main.ts": server, "other.ts": other })).toEqual(["main.ts:3 no-boundary"])
  })
})

describe("names", () => {
  it.each([
    [`import * as T from "effect/Effect"`, "T.mapError"],
    [`import { Effect as T } from "effect"`, "T.mapError"],
    [`import * as all from "effect"`, "all.Effect.mapError"],
    [`import { mapError as swap } from "effect/Effect"`, "swap"],
    [`import { Effect } from "effect"; const { mapError } = Effect`, "mapError"],
    [`const { Effect } = require("effect")`, "Effect.mapError"],
    [`import { Fx } from "./lib/index.js"`, "Fx.mapError"],
    [`import { Fx } from "~/index"`, "Fx.mapError"],
    [`import { Fx } from "#lib/index"`, "Fx.mapError"],
    [`import { Fx } from "@shop/kit/effect"`, "Fx.mapError"]
  ])("follows %s", async (line, callee) => {
    const files = {
      "package.json": '{ "workspaces": ["kit"], "imports": { "#lib/*": "./lib/*.js" } }',
      "tsconfig.json": '{ "extends": "./base", /* a comment */ }',
      "base.json": '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
      "lib/index.ts": `export * from "./circle.ts"\nexport * as Fx from "./fx.ts"`,
      "lib/circle.ts": `export * from "./index.ts"`,
      "lib/fx.ts": `export * from "effect/Effect"\nexport * from "./circle.ts"`,
      "kit/package.json": '{ "name": "@shop/kit", "exports": { "./effect": { "import": "./dist/all.js" } } }',
      "kit/src/all.ts": `export { Effect as Fx } from "effect"`,
      "a.ts": `${line}\n${callee}(() => new X())`
    }
    expect(await places(files)).toEqual(["a.ts:2 dropped-cause"])
  })

  it("finds the listing of a class outside the paths, and reports only inside them", async () => {
    const files = {
      "domain/errors.ts": `${head}export class E extends Schema.TaggedError<E>()("E", {\n  cause: Schema.Unknown\n}) {}`,
      "domain/index.ts": `export * as Errors from "./errors.ts"`,
      "api/api.ts": `${head}import { Errors } from "../domain"\napi.addError(Errors.E)\nEffect.mapError(() => new X())`
    }
    expect(await places(files, "domain")).toEqual(["domain/errors.ts:3 cause-sent"])
  })
})

it("skips tests, built files and what git ignores, unless they are named", async () => {
  const bad = `${head}Effect.mapError(() => new X())`
  const files = {
    ".gitignore": "generated/\n",
    "a.test.ts": bad,
    "dist/a.js": bad,
    "src/generated/a.ts": bad,
    "src/build/a.tsx": `${bad}; <p />`
  }
  expect(await places(files)).toEqual(["src/build/a.tsx:2 dropped-cause"])
  expect(await places(files, "src/generated")).toEqual(["src/generated/a.ts:2 dropped-cause"])
  expect(await places(files, "a.test.ts")).toEqual(["a.test.ts:2 dropped-cause"])
})

it("silences the named rule on one line", async () => {
  const drop = "Effect.mapError(() => new X())"
  const lines = [
    "// faultline-ignore dropped-cause: the input says it all,",
    "// and this goes on",
    drop,
    drop,
    `${drop} // faultline-ignore no-boundary, dropped-cause`,
    drop,
    "// faultline-ignore no-boundary",
    drop,
    "const text = '// faultline-ignore dropped-cause'",
    drop
  ]
  expect((await audit({ "a.ts": head + lines.join("\r\n") })).map(({ line }) => line - 1)).toEqual([
    4, 6, 8, 10
  ])
})

it("names a file that it cannot read, and audits the rest", async () => {
  const findings = await audit({
    "a.ts": "const a = 1\nclass {{",
    "b.ts": `${head}Effect.mapError(() => new X())`,
    "c.ts": `${head}x = ${"[".repeat(50_000)}`,
    "d.ts": " ".repeat(5_000_000)
  })
  expect(findings.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
    expect.stringMatching(/^a.ts:2 The file was not audited, because it does not parse: /),
    "c.ts:1 The file was not audited, because it is nested too deeply.",
    "d.ts:1 The file was not audited, because it is larger than the limit of 4 MiB.",
    "b.ts:2 Effect.mapError replaces the failure with X, and drops the original."
  ])
})
