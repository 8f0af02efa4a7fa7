// Packs the repository, and uses the result as a user would: in empty projects outside the checkout.
import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { checkRuntimes } from "./check-runtimes.mjs"
import { examplesIn, missingLine } from "../test/examples.ts"

const root = fileURLToPath(new URL("..", import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), "faultline-package-"))
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }))

const read = (path) => readFileSync(join(root, path), "utf8")
const tool = (name) => join(root, "node_modules/.bin", name)
const manifest = JSON.parse(read("package.json"))

// The settings of the `npm run` around this script would steer the installs below.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)|^FORCE_COLOR$/.test(name))
)

const attempt = (cwd, command, ...args) => {
  const { error, status, stderr, stdout } = spawnSync(command, args, { cwd, env, encoding: "utf8" })
  return { status, stdout, printed: `${error ?? ""}${stdout}${stderr}` }
}

const run = (cwd, command, ...args) => {
  const { printed, status, stdout } = attempt(cwd, command, ...args)
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${printed}`)
  return stdout
}

const step = (name, check) => {
  const start = Date.now()
  const result = check()
  console.log(`ok  ${name} (${((Date.now() - start) / 1000).toFixed(0)} s)`)
  return result
}

const project = (name, ...packages) => {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, private: true, type: "module" }))
  run(
    folder,
    "npm",
    "install",
    "--strict-peer-deps",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    ...packages
  )
  return folder
}

const node20 = join(
  project(
    "node20",
    `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-darwin" : process.platform}-${process.arch}@20.19.5`
  ),
  "node_modules/.bin/node"
)
const nodes = [node20, process.execPath]
const [quickStart] = examplesIn(read("README.md"))

/** Compiles a program against the published types, then runs it on each Node. */
const runExample = (folder, name, { output, source }) => {
  writeFileSync(join(folder, `${name}.mts`), source)
  const options = [
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--lib",
    "esnext,dom",
    "--types",
    "node"
  ]
  run(folder, tool("tsc"), ...options, "--skipLibCheck", `${name}.mts`)
  for (const node of nodes) {
    const printed = run(folder, node, `${name}.mjs`)
    assert.equal(missingLine(output, printed), undefined, printed)
  }
}

/** Fails to compile if the published types have decayed to `any`. */
const exactTypes = `
// @ts-expect-error a field keeps its type
const wrongField: number = new CardDeclined({ orderId: "", card: "" }).card
// @ts-expect-error the error type is exact
const wrongError: Effect.Effect<never, string> = pay
export { CardDeclined, wrongField, wrongError }
`

const withTypes = { ...quickStart, source: quickStart.source + exactTypes }
const effect4 = [`effect@${manifest.devDependencies.effect}`, "@types/node@20"]

const loadAll = (folder, entries) => {
  const source = entries.map((entry) => `await import("faultline${entry.slice(1)}")`).join("\n")
  for (const node of nodes) run(folder, node, "--input-type=module", "-e", source)
}

const entries = Object.keys(manifest.exports).filter((entry) => !entry.endsWith(".json"))

const tarball = step("npm pack", () =>
  join(scratch, run(root, "npm", "pack", "--silent", "--pack-destination", scratch).trim())
)
step("publint", () => run(root, tool("publint"), "--strict", tarball))
step("attw", () => run(root, tool("attw"), tarball, "--profile", "esm-only"))

const v4 = step("install beside Effect 4", () => project("v4", tarball, ...effect4))
step("the quick start, with its types, on Node 20 and 24", () => runExample(v4, "quickstart", withTypes))
step("Fault.governed names the offender", () => {
  const source = `import { Effect } from "effect"; import { Fault } from "faultline"\nFault.governed(Effect.fail(new RangeError()))`
  writeFileSync(join(v4, "ungoverned.mts"), source)
  const { printed } = attempt(
    v4,
    tool("tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--skipLibCheck",
    "ungoverned.mts"
  )
  assert.match(printed, /NotAReason<RangeError>/)
})
step("every entry point loads", () =>
  loadAll(
    v4,
    entries.filter((entry) => !entry.startsWith("./v3"))
  )
)

const catalog = (folder) => {
  const command = [join(folder, "node_modules/faultline/dist/bin/faultline.js")]
  run(folder, node20, ...command, "catalog", "quickstart.mts")
  run(folder, "npx", "faultline", "check", "quickstart.mts")
  return readFileSync(join(folder, "faultline.lock.json"), "utf8")
}
const lock = step("the command", () => catalog(v4))
assert.match(lock, /billing\.card_declined/)

step("the quick start on Bun and Deno", () => {
  writeFileSync(join(v4, "quickstart.ts"), quickStart.source)
  checkRuntimes(v4, quickStart.output)
})

const { dependencies, devDependencies } = JSON.parse(read("packages/effect-v3/package.json"))
const effect3 = ["effect", "@effect/platform", "@effect/rpc"].map(
  (name) => `${name}@${{ ...dependencies, ...devDependencies }[name]}`
)
const v3 = step("install beside Effect 3", () => project("v3", tarball, ...effect3, "@types/node@20"))
step("the quick start on Effect 3, with the same lock file", () => {
  const source = withTypes.source
    .replaceAll('"faultline', '"faultline/v3')
    .replace("Logger.layer([])", "Logger.remove(Logger.defaultLogger)")
  runExample(v3, "quickstart", { ...quickStart, source })
  loadAll(
    v3,
    entries.filter((entry) => entry.startsWith("./v3"))
  )
  assert.equal(catalog(v3), lock)
})

step("the wrong major is named", () => {
  const load = (folder, entry) =>
    attempt(folder, node20, "--input-type=module", "-e", `import "${entry}"`).printed
  assert.match(load(v3, "faultline"), /needs-effect-4--on-effect-3-import-faultline-v3/)
  assert.match(load(v4, "faultline/v3"), /needs-effect-3--on-effect-4-import-faultline-without-v3/)
  for (const folder of [v3, v4])
    assert.equal(run(folder, "npm", "ls", "effect", "--all", "--parseable").trim().split("\n").length, 1)
})

step("install from git", () =>
  runExample(project("git", `git+${pathToFileURL(root).href}`, ...effect4), "quickstart", withTypes)
)
