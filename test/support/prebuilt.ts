/** Programs for child processes. A bundle starts several times faster than the sources, so a run makes each one once. */
import { execFileSync } from "node:child_process"
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync
} from "node:fs"
import { createRequire } from "node:module"
import { basename, dirname, join, relative } from "node:path"
import { pathToFileURL } from "node:url"
import { build, type Plugin } from "esbuild"
import { effect3 } from "../../packages/effect-v3/source/esbuildPlugin.ts"

const root = join(import.meta.dirname, "../..")
const runFolder = process.env.FAULTLINE_TEST_FOLDER!

/** A new folder, which goes away when the run ends. */
export const scratchFolder = (name: string): string => mkdtempSync(join(runFolder, `${name}-`))

/** For a child that runs a bundle. Node then compiles the bundle once. */
export const compileCache = { NODE_COMPILE_CACHE: join(runFolder, "compiled") }

/** For a child that runs the sources. This cache outlives the run, as their paths do. */
export const sourceCache = { NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE ?? "" }

const nameOf = (file: string) => relative(root, file).replace(/\W/g, "-")

const homeOf = (major: 3 | 4) => join(root, major === 3 ? "packages/effect-v3" : "packages/effect")

const builds = new Map<string, Promise<string>>()

/** A folder that `fill` has filled. It gets its name only when it is whole, so another worker never sees half of it. */
const built = (name: string, fill: (folder: string) => unknown): Promise<string> => {
  const make = async () => {
    const folder = join(runFolder, name)
    if (existsSync(folder)) return folder
    const draft = scratchFolder("draft")
    await fill(draft)
    try {
      renameSync(draft, folder)
    } catch (error) {
      // Another worker may have finished first.
      if (!existsSync(folder)) throw error
    }
    return folder
  }
  if (!builds.has(name)) builds.set(name, make())
  return builds.get(name)!
}

/** The script of the `faultline` command, bundled as it is for the package. */
export const commandScript = async (): Promise<string> => {
  const app = join(root, "apps/faultline")
  const folder = await built("command", (draft) => {
    symlinkSync(join(app, "node_modules"), join(draft, "node_modules"), "junction")
    writeFileSync(join(draft, "package.json"), '{ "type": "module" }')
    execFileSync(process.execPath, [join(app, "bundle.mjs"), join(draft, "bin")])
  })
  return join(folder, "bin/faultline.js")
}

/** A module of the example service still finds the files that lie beside its source. */
const ownFolders: Plugin = {
  name: "own-folders",
  setup(bundler) {
    bundler.onLoad({ filter: /orders[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.dirname", JSON.stringify(dirname(path))),
      loader: "ts"
    }))
  }
}

/** The script of a program, bundled with all that it imports. */
export const bundled = async (file: string, plugins: ReadonlyArray<Plugin> = []): Promise<string> => {
  const script = `${basename(file, ".ts")}.mjs`
  const folder = await built(nameOf(file), (draft) =>
    build({
      entryPoints: [file],
      conditions: ["@faultline/source"],
      banner: {
        js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url)'
      },
      plugins: [...plugins, ownFolders],
      bundle: true,
      format: "esm",
      platform: "node",
      outfile: join(draft, script)
    })
  )
  return join(folder, script)
}

const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))

const ownEntries = (major: 3 | 4) =>
  Object.keys(exports)
    .filter((path) => exports[path]["@faultline/source"] && path.startsWith("./v3") === (major === 3))
    .map((path) => `faultline${path.slice(1)}`)

const effectEntries = {
  3: ["effect", "@effect/platform", "@effect/platform-node", "@effect/rpc"],
  4: [
    "effect",
    ...["ai", "cli", "cluster", "crypto", "http", "http-api", "reactivity", "rpc", "workflow"].map(
      (name) => `effect/${name}`
    ),
    "@effect/platform-node",
    "@effect/platform-node/NodeHttpServer",
    "@effect/sql-sqlite-node"
  ]
}

/** Every child reads the whole bundle. These few files would be most of it, and few programs use them. */
const leftOut: Plugin = {
  name: "left-out",
  setup(bundler) {
    bundler.onResolve(
      { filter: /^(undici|redis|ws|@parcel\/watcher)$|\/httpApi(Scalar|Swagger)\.js$/ },
      ({ importer, path }) => ({
        path: createRequire(importer).resolve(path),
        external: true
      })
    )
  }
}

/**
 * The Node flag with which a program runs from its own source, and takes Effect and Faultline from one bundle. That
 * suits programs that run only once or twice, and those whose file and line numbers a test reads.
 */
export const library = async (major: 3 | 4): Promise<string> => {
  const place = "node_modules/faultline"
  const folder = await built(`library-${major}`, (draft) => {
    cpSync(join(import.meta.dirname, "useLibrary.mjs"), join(draft, place, "use.mjs"))
    // With `require`, an entry point runs only when the program imports it.
    const contents = [...ownEntries(major), ...effectEntries[major]]
      .map((name) => `exports["${name}"] = () => require("${name}")`)
      .join("\n")
    return build({
      stdin: { contents, resolveDir: homeOf(major) },
      // Effect 3 has a second build for `require`.
      conditions: ["@faultline/source", "import"],
      plugins: major === 3 ? [leftOut, effect3] : [leftOut],
      banner: { js: '"use strict";' },
      bundle: true,
      minifyWhitespace: true,
      lineLimit: 200,
      platform: "node",
      outfile: join(draft, place, "library.cjs")
    })
  })
  return `--import=${pathToFileURL(join(folder, place, "use.mjs")).href}`
}

/** The script of a program, bundled with Faultline. Effect stays in its own files, where a test can change it. */
export const bundledWithoutEffect = async (file: string, major: 3 | 4): Promise<string> => {
  const folder = await built(nameOf(file), (draft) => {
    symlinkSync(join(homeOf(major), "node_modules"), join(draft, "node_modules"), "junction")
    return build({
      entryPoints: { program: file },
      conditions: ["@faultline/source"],
      plugins: major === 3 ? [effect3] : [],
      external: ["effect", "@effect/*"],
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      outExtension: { ".js": ".mjs" },
      outdir: draft
    })
  })
  return join(folder, "program.mjs")
}
