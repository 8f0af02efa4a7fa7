// Builds dist/. It needs only the root's own dependencies, since a git install has no workspace.
import { spawnSync } from "node:child_process"
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs"
import { posix } from "node:path"
import { fileURLToPath } from "node:url"

if (process.env.FAULTLINE_SKIP_BUILD === "1") process.exit(0)
process.chdir(fileURLToPath(new URL("..", import.meta.url)))

/** Output goes to stderr, because `npm pack` prints its result on stdout. */
const node = (...args) => {
  const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] })
  if (status !== 0) process.exit(status ?? 1)
}

const tsc = "node_modules/typescript/bin/tsc"
if (!existsSync(tsc)) node("scripts/setup.mjs")

/**
 * Compiles one major's package, with its own copy of the shared source beside it. package.json can give
 * `#port/` and `#shared/` one meaning only, so they become relative paths.
 */
const compile = (major, config) => {
  node(tsc, "-p", config)
  const home = `dist/${major}`
  renameSync("dist/shared/src", `${home}/shared`)
  rmSync("dist/shared", { recursive: true })
  const folders = { port: `${home}/src/port`, shared: `${home}/shared` }
  for (const name of readdirSync(home, { recursive: true }).filter((name) => /\.(js|d\.ts)$/.test(name))) {
    const file = `${home}/${name.replaceAll("\\", "/")}`
    const linked = readFileSync(file, "utf8").replace(/"#(port|shared)\/([^"]+)"/g, (_, folder, module) => {
      const path = posix.relative(posix.dirname(file), `${folders[folder]}/${module}.js`)
      return JSON.stringify(path.startsWith(".") ? path : `./${path}`)
    })
    writeFileSync(file, linked)
  }
}

// esbuild is there only after the set-up.
const { bundleForNode } = await import("./bundle-for-node.mjs")

rmSync("dist", { recursive: true, force: true })
compile("effect", "tsconfig.build.json")
compile("effect-v3", "packages/effect-v3/tsconfig.build.json")

// Beside the wrong major, an entry point's imports fail to resolve before any code can run. The error
// names the importing file, so each entry point starts at a file whose name says what to do, and which
// imports a module that only the right major has. A bundle gets nothing of it.
const probes = { effect: "effect/References", "effect-v3": "effect/FiberRef" }
const { exports } = JSON.parse(readFileSync("package.json", "utf8"))
for (const [major, probe] of Object.entries(probes)) {
  const header = `export {} from "${probe}"\n`
  const entries = Object.values(exports)
    .filter((entry) => entry.default?.startsWith(`./dist/${major}/`))
    .map((entry) => {
      if (entry.node === undefined) throw new Error(`The export of ${entry.default} needs a "node" file.`)
      writeFileSync(entry.default, `${header}export * from "./index.js"\n`, { flag: "wx" })
      return { index: `${posix.dirname(entry.default)}/index.js`, file: entry.node }
    })
  await bundleForNode(`dist/${major}/src/bundled`, entries, header)
}
node("apps/faultline/bundle.mjs")
