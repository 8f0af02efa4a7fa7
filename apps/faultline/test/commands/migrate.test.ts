import { execFileSync } from "node:child_process"
import { chmodSync, readFileSync, statSync } from "node:fs"
import { expect, it } from "@effect/vitest"
import { oldestNode, useCommand } from "../command.ts"

const project = useCommand()

const manifest = { "package.json": '{ "name": "shop", "dependencies": { "effect": "^4.0.0" } }' }

const errors = `import { Data } from "effect"

// Café
export class StoreFailed extends Data.TaggedError("StoreFailed")<{ cause: Error }> {}

export class Wrapped<A> extends Data.TaggedError("Wrapped")<{ value: A }> {}

export const text = (error: StoreFailed) => error.cause.message
`

it("prints a diff and what to review, and changes nothing", async () => {
  const { path, run } = project({ ...manifest, "src/errors.ts": errors, "src/broken.ts": "export class {{" })
  const { status, stdout } = await run(["migrate", "src"], { node: oldestNode() })
  await expect(stdout).toMatchFileSnapshot("../golden/migrate.txt")
  expect([status, readFileSync(path("src/errors.ts"), "utf8")]).toEqual([0, errors])
})

it("names eight classes in a note, and counts the rest", async () => {
  const classes = "ABCDEFGHIJ"
    .split("")
    .map((name) => `class ${name} extends Data.TaggedError("${name}") {}\n`)
  const { run } = project({ ...manifest, "a.ts": `import { Data } from "effect"\n${classes.join("")}` })
  expect((await run(["migrate", "a.ts"])).stdout).toContain(" A, B, C, D, E, F, G, H and 2 more\n")
})

it("writes what the diff shows, points at the new lines, and then has nothing to do", async () => {
  const files = {
    ...manifest,
    "src/a.ts": `\uFEFF${errors.replaceAll("\n", "\r\n\t")}`,
    "src/b.ts": errors.trim()
  }
  const [patched, written] = [project(files), project(files)]
  execFileSync("git", ["apply", "--whitespace=nowarn"], {
    cwd: patched.cwd,
    input: (await patched.run(["migrate", "src"])).stdout
  })
  chmodSync(written.path("src/b.ts"), 0o755)
  const { causeReads } = JSON.parse((await written.run(["migrate", "src", "--write", "--json"])).stdout)

  for (const { file, line } of causeReads) {
    const text = readFileSync(written.path(file), "utf8")
    expect(text).toBe(readFileSync(patched.path(file), "utf8"))
    expect(text.split("\n")[line - 1]).toContain("error.cause.message")
  }
  expect([causeReads.length, statSync(written.path("src/b.ts")).mode & 0o777]).toEqual([2, 0o755])
  expect((await written.run(["migrate", "src", "--write"])).stdout).toMatch(/Nothing to convert\.\n$/)
})

it("keeps each file as it was saved", async () => {
  const forms: Record<string, (text: string) => Buffer> = {
    "plain.ts": (text) => Buffer.from(text),
    "bom.ts": (text) => Buffer.from(`\uFEFF${text}`),
    "crlf.ts": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "le.ts": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "be.ts": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "latin.ts": (text) => Buffer.from(text, "latin1")
  }
  const named = (name: string, text: string) => text.replace('("StoreFailed"', `("${name.slice(0, -3)}"`)
  const { path, run } = project({
    ...manifest,
    ...Object.fromEntries(Object.entries(forms).map(([name, save]) => [name, save(named(name, errors))]))
  })
  await run(["migrate", "*.ts", "--write"])
  const plain = readFileSync(path("plain.ts"), "utf8")
  expect(plain).toContain("Reason.TaggedError")
  for (const [name, save] of Object.entries(forms)) {
    const tag = name.slice(0, -3)
    const text = plain.replaceAll("plain", tag).replace("Plain", tag[0]!.toUpperCase() + tag.slice(1))
    expect(readFileSync(path(name))).toEqual(save(text))
  }
})
