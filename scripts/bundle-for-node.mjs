// Joins one major's compiled modules into a few files, because Node pays for each file that it loads.
// Bundlers for other platforms get the modules themselves, so that they can leave each one out.
import { readFileSync, writeFileSync } from "node:fs"
import { posix } from "node:path"
import { build } from "esbuild"

/** The namespaces of a compiled `index.js`, each with its module's path. */
const namespacesOf = (index) =>
  readFileSync(index, "utf8")
    .split(/\r?\n/)
    .filter((line) => line !== "" && !line.startsWith("//"))
    .map((line) => {
      const [, name, path] = /^export \* as (\w+) from "(.+)";$/.exec(line) ?? []
      if (name === undefined) throw new Error(`${index} may only export namespaces, but has: ${line}`)
      return { name, path: `./${posix.join(posix.dirname(index), path)}` }
    })

/**
 * Each namespace is an entry of the bundle, so it stays a module of its own. esbuild makes a file for each
 * set of entries that reach a module. To keep those sets few, an entry also imports the main entry
 * point's namespaces and those beside it.
 */
const facades = (sources) => ({
  name: "facades",
  setup(bundler) {
    const resolveDir = process.cwd()
    bundler.onResolve({ filter: /^facade:/ }, ({ path }) => ({ path: path.slice(7), namespace: "facade" }))
    bundler.onLoad({ filter: /./, namespace: "facade" }, ({ path }) => ({
      contents: sources.get(path),
      resolveDir
    }))
    bundler.onResolve({ filter: /./, namespace: "facade" }, ({ path }) => ({
      path: `${resolveDir}/${path.slice(2)}`,
      sideEffects: true
    }))
    bundler.onResolve({ filter: /^[^.#]/ }, ({ path }) => ({ path, external: true }))
  }
})

/** esbuild numbers a name that two modules use. A class shows its name to users, so it gets it back. */
const restoreClassNames = (file) => {
  const code = readFileSync(file, "utf8").replace(
    /^var (\w*[A-Za-z])\d+ = class (?:extends \w+ )?\{$/gm,
    (line, name) => `${line} static { Object.defineProperty(this, "name", { value: "${name}" }) }`
  )
  writeFileSync(file, code)
}

/**
 * @param {string} outdir
 * @param {Array<{ index: string, file: string }>} entries Each entry point's `index.js`, the main one first,
 * and the file that Node starts at.
 * @param {string} header The first line of those files.
 */
export const bundleForNode = async (outdir, entries, header) => {
  const groups = entries.map(({ index }) => namespacesOf(index))
  const sources = new Map()
  for (const group of groups) {
    const imports = [...groups[0], ...group].map(({ path }) => `import "${path}"`)
    for (const { name, path } of group) sources.set(name, [...imports, `export * from "${path}"`].join("\n"))
  }
  const { metafile } = await build({
    entryPoints: [...sources.keys()].map((name) => ({ in: `facade:${name}`, out: name })),
    absWorkingDir: process.cwd(),
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    // The maps point to the modules, which the package also holds.
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    plugins: [facades(sources)],
    logLevel: "warning"
  })
  for (const file of Object.keys(metafile.outputs)) if (file.endsWith(".js")) restoreClassNames(file)
  entries.forEach(({ file }, index) => {
    const folder = posix.relative(posix.dirname(file), outdir)
    const lines = groups[index].map(({ name }) => `export * as ${name} from "./${folder}/${name}.js"\n`)
    writeFileSync(file, header + lines.join(""), { flag: "wx" })
  })
}
