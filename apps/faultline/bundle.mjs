// Bundles the command with its own Effect: `node apps/faultline/bundle.mjs [folder]`, by default into dist/bin.
// It needs only the root's dependencies, since an install from git has no workspace links.
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { fileURLToPath } from "node:url"
import { build } from "esbuild"

const here = dirname(fileURLToPath(import.meta.url))
const root = join(here, "../..")
const outdir = resolve(process.argv[2] ?? join(root, "dist/bin"))
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))

const sources = {
  name: "sources",
  setup(bundler) {
    bundler.onResolve({ filter: /^#core\// }, ({ path }) => ({
      path: join(root, "packages/core/src", path.slice("#core/".length), "index.ts"),
      sideEffects: false
    }))
    const folders = { port: "packages/effect/src/port", shared: "packages/shared/src" }
    for (const [name, folder] of Object.entries(folders)) {
      bundler.onResolve({ filter: new RegExp(`^#${name}/`) }, ({ path }) => ({
        path: join(root, folder, `${path.slice(name.length + 2)}.ts`)
      }))
    }
    bundler.onResolve({ filter: /^faultline(\/|$)/ }, ({ path }) => ({
      path: join(root, exports[path.replace("faultline", ".")]["@faultline/source"])
    }))
  }
}

const { metafile } = await build({
  // loader.js runs in a process of its own, and must lie beside the command.
  entryPoints: {
    faultline: join(here, "src/main.ts"),
    loader: join(here, "src/load/loader.ts"),
    lint: join(here, "src/lint/plugin.ts")
  },
  // The parser goes into a file of its own, which only `audit`, `migrate` and the linter plugin load.
  splitting: true,
  outdir,
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: ["jiti"],
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  banner: { js: "#!/usr/bin/env node" },
  plugins: [sources],
  metafile: true,
  logLevel: "warning"
})
chmodSync(join(outdir, "faultline.js"), 0o755)
copyFileSync(join(here, "src/lint/types.d.ts"), join(outdir, "lint.d.ts"))

// The licences of the bundled packages ask that their notices travel with the code.
const packageOf = (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []
const notices = [...new Set(Object.keys(metafile.inputs).flatMap(packageOf))].map((folder) => {
  const read = (name) => readFileSync(join(root, folder, name), "utf8").trim()
  const { license, name, version } = JSON.parse(read("package.json"))
  const texts = readdirSync(join(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file))
  return [`${name} ${version} (${license})`, ...texts.map(read)].join("\n\n")
})
writeFileSync(join(outdir, "THIRD-PARTY-NOTICES.txt"), `${notices.sort().join("\n\n----\n\n")}\n`)
