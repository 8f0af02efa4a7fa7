import { spawnSync } from "node:child_process"
import { closeSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs"
import { describe, expect, it } from "@effect/vitest"
import { sourceCache } from "../../../../test/support/prebuilt.ts"
import { oldestNode, source, useCommand } from "../command.ts"

const project = useCommand()
const v1 = readFileSync(new URL("../fixtures/v1.lock.json", import.meta.url), "utf8")
const lock = "faultline.lock.json"

/** A reason as another copy of Faultline would brand it, without the time that loading Effect takes. */
const branded = (code: string) =>
  `Object.assign(class {}, { [Symbol.for("faultline/Definition")]: { tag: ${code}, code: ${code}, kind: "conflict", title: "T", shape: () => ({ _tag: "Struct", members: [] }) } })`

describe("catalog and check", () => {
  it("write the lock file, pass on it, and fail with places once the code breaks it", async () => {
    const { cwd, path, run, write } = project(
      { "main.ts": "process.exit(3)", "a.test.ts": "process.exit(3)" },
      "shop"
    )
    const modules = ["**/*.ts", "--exclude", "main.ts", ...source]
    expect(await run(["catalog", ...modules], { env: sourceCache })).toEqual({
      status: 0,
      stdout: `Wrote ${lock}: 6 reasons.\n`,
      stderr: ""
    })
    expect(readFileSync(path(lock), "utf8")).toBe(v1)
    expect(readdirSync(cwd).filter((name) => name.startsWith("."))).toEqual([])

    write(lock, Buffer.from(`\ufeff${v1.replaceAll("\n", "\r\n")}`, "utf16le"))
    expect(await run(["check", ...modules, "--strict", "--json"], { env: sourceCache })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('"ok": true')
    })

    const errors = readFileSync(path("errors.ts"), "utf8")
    write(
      "errors.ts",
      errors
        .replace("cardNumber: Confidential", "cardNumber: Public")
        .replace(
          "gatewayCode: Schema.String",
          "password: Private(Schema.String), pageToken: Public(Schema.String)"
        )
        .replace("export class LedgerDown", "class LedgerDown")
    )
    const env = { ...sourceCache, GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: cwd }
    const failed = await run(["check", ...modules, "--allow", "billing.card_declined:pageToken"], { env })
    expect(failed.status).toBe(1)
    expect(failed.stderr).toContain("faultline.check_failed")
    await expect(failed.stdout).toMatchFileSnapshot("../golden/check.txt")
  })

  it("check lock files against each other, and refuse to check nothing", async () => {
    const { run } = project({
      [`a/${lock}`]: v1,
      [`b/${lock}`]: v1.replace('"status": 422', '"status": 402')
    })
    const { status, stdout } = await run(["check", "--against", `*/${lock}`])
    expect([status, stdout.split("\n")[0]]).toEqual([1, `b/${lock}:5: error [code-conflict]`])
    expect((await run(["check", "--against", `a/${lock}`])).status).toBe(64)
    expect(await run(["check", "a"])).toMatchObject({
      status: 66,
      stderr: expect.stringContaining("faultline catalog")
    })
  })

  it("never write over a file that is no lock file", async () => {
    const { path, run } = project({ "a.js": `export const A = ${branded('"a"')}`, "data.json": "[1]" })
    expect((await run(["catalog", "a.js", "--lock", "data.json"])).status).toBe(65)
    expect(readFileSync(path("data.json"), "utf8")).toBe("[1]")
  })
})

describe.concurrent("a policy that cannot be read", () => {
  const reason = `export const A = ${branded('"a"')}`

  it("stops the command at the place of the layer, unless the user says that it has no policy", async () => {
    const { cwd, run } = project({
      "a.js": `${reason}\n// Governance.layer(options)\nexport * from "./live.js"`,
      "live.js": `/** Governance.layer(options)
        */ export const bare = () => Governance.layer({ service: "a" })
        export const live = (options) => Governance.layer({ ...options })`
    })
    expect(await run(["catalog", "a.js"])).toMatchObject({
      status: 65,
      stderr: expect.stringMatching(/at live\.js:3 is not exported.*export const Policy/)
    })
    expect(readdirSync(cwd)).not.toContain(lock)
    expect(await run(["catalog", "a.js", "--without-policy"])).toMatchObject({ status: 0, stderr: "" })
  })

  it.each(["catalog", "check"])("stops %s if the lock file was made with one", async (command) => {
    const { path, run } = project({ "a.js": reason, [lock]: v1 })
    expect(await run([command, "a.js"])).toMatchObject({
      status: 65,
      stderr: expect.stringContaining('has the policy of "shop"')
    })
    expect(readFileSync(path(lock), "utf8")).toBe(v1)
  })
})

describe.concurrent("loading", () => {
  it.each([...new Set([process.execPath, oldestNode()])])(
    "takes any TypeScript and JavaScript, on %s",
    async (node) => {
      const { run } = project({
        "tsconfig.json": '{ "compilerOptions": { "paths": { "@app/*": ["./src/*"] } } }',
        "src/codes.ts": 'export enum Code { Late = "late" }\nexport interface Shape {}',
        "src/base.ts": 'export const prefix: string = "app"',
        "src/errors.ts": `
        import { createServer } from "node:http"
        import { name } from "dependency"
        import { prefix } from "@app/base"
        import { Code, Shape } from "./codes.js"
        console.log("noise")
        process.send?.("ready")
        createServer().listen(0, "127.0.0.1")
        void Promise.reject(new Error("in the background"))
        const late = await Promise.resolve(Code.Late)
        export namespace Errors { export const Late: Shape = ${branded("`${prefix}.${name}.${late}`")} }`,
        "src/old.cjs": `exports.all = [${branded('"old"')}]`,
        "node_modules/dependency/package.json":
          '{ "type": "module", "exports": { "custom": "./custom.js", "default": "./stale.js" } }',
        "node_modules/dependency/custom.js": 'export const name = "custom"',
        "node_modules/dependency/stale.js": 'export const name = "stale"'
      })
      const { stderr, stdout } = await run(["catalog", "src", "-C", "custom", "--json"], { node })
      expect(stderr).toContain("without a policy")
      expect(JSON.parse(stdout).codes).toEqual(["app.custom.late", "old"])
    }
  )

  it.each([
    ["throws", "bad.js", 'throw new Error("DATABASE_URL is not set")', /DATABASE_URL is not set.*bad\.js:1/],
    ["has a syntax error", "bad.ts", "export const = 1", /bad\.ts:1/],
    ["imports what is not there", "bad.ts", 'import "./gone.js"', /gone\.js/],
    ["exits", "bad.js", 'console.error("no config"); process.exit(0)', /exit code 0.*no config/],
    ["hangs", "bad.js", "for (;;);", /still loading after 1 s/]
  ])("names a module that %s, and keeps the old file", async (what, file, text, cause) => {
    const { path, run } = project({ [file]: text, [lock]: v1 })
    const { status, stderr } = await run(["catalog", file, "--timeout", what === "hangs" ? "1" : "50"])
    expect(status).toBe(65)
    expect(stderr).toContain(`${file} failed to load`)
    expect(stderr).toMatch(cause)
    expect(readFileSync(path(lock), "utf8")).toBe(v1)
  })

  it("refuses a glob that matches nothing", async () => {
    expect(await project().run(["catalog", "src/*.ts"])).toMatchObject({
      status: 66,
      stderr: expect.stringContaining("src/*.ts matches no file")
    })
  })
})

it.concurrent.each(["catalog", "check", "docs", "explain", "top", "keygen"])(
  "%s has help with examples",
  async (name) => {
    const { status, stdout } = await project().run([name, "--help"])
    expect(status).toBe(0)
    expect(stdout).toMatch(new RegExp(`--json[^]*EXAMPLES[^]*faultline ${name}`))
  }
)

it("a result that cannot be written is a failure", () => {
  const { path, script } = project({ "read-only": "" })
  const stdout = openSync(path("read-only"), "r")
  const { status, stderr } = spawnSync(process.execPath, [script, "top", "--json"], {
    stdio: ["ignore", stdout, "pipe"]
  })
  closeSync(stdout)
  expect([status, String(stderr)]).toEqual([74, expect.stringContaining("Cannot write stdout")])
})

it.each([
  ["as Node does", ""],
  ["through the compiler", "enum Compiled {}"]
])("reads a workspace package's source and not its stale build, %s", async (_, syntax) => {
  const { path, run } = project({
    "errors/package.json": '{ "type": "module", "exports": "./output/index.js" }',
    "errors/tsconfig.json": '{ "compilerOptions": { "rootDir": "code", "outDir": "output" } }',
    "errors/code/index.ts": `export const Jam = ${branded('"depot.jam"')}`,
    "errors/output/index.js": `export const Jam = ${branded('"depot.stale"')}`,
    "server/api.ts": `export { Jam } from "errors"\n${syntax}`,
    "server/node_modules/.keep": ""
  })
  symlinkSync(path("errors"), path("server/node_modules/errors"), "junction")
  for (const folders of [["server"], ["server", "errors"]]) {
    expect(await run(["catalog", "--without-policy", ...folders])).toMatchObject({ status: 0, stderr: "" })
    expect(Object.keys(JSON.parse(readFileSync(path(lock), "utf8")).reasons)).toEqual(["depot.jam"])
  }
})
