// Checks the package's two sets of files: those that Node loads, and those that a bundler takes.
import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { build } from "esbuild"
import { rolldown } from "rolldown"
import { entries, manifest, run } from "./scratch.mjs"
import { env, operatorView, programsFor, secrets } from "../test/bundles/programs.ts"
import { missingLine } from "../test/examples.ts"

/** Both sets have the same exports, and their classes the same names. */
export const checkLayouts = (folder, isV3) => {
  const describe = (condition) => {
    const files = entries
      .filter((entry) => entry.startsWith("./v3") === isV3)
      .map((entry) => `./node_modules/faultline/${manifest.exports[entry][condition]}`)
    const source = `
      for (const file of ${JSON.stringify(files)})
        for (const [namespace, members] of Object.entries(await import(file)))
          for (const [name, value] of Object.entries(members))
            console.log(namespace, name, typeof value, value.prototype ? value.name : "")`
    return run(folder, process.execPath, "--input-type=module", "-e", source)
  }
  assert.equal(describe("node"), describe("default"))
}

const bundlers = {
  esbuild: (input, outfile, platform) =>
    build({ entryPoints: [input], outfile, platform, bundle: true, minify: true, format: "esm" }),
  Rolldown: async (input, file, platform) =>
    (await rolldown({ input, platform })).write({ file, minify: true })
}

const check = (file, lines, what) => {
  const { status, stderr, stdout } = spawnSync(process.execPath, [file], { env, encoding: "utf8" })
  const printed = stdout + stderr
  const faults = [
    status || undefined,
    missingLine(lines, printed),
    secrets.find((secret) => printed.includes(secret))
  ]
  assert.deepEqual(faults, [undefined, undefined, undefined], `${what}\n${printed}`)
}

/** Runs each program as it is, and as each bundler makes it for a browser and for Node. */
export const checkBundles = async (folder, entry) => {
  const [input, bundle] = [join(folder, "program.mjs"), join(folder, "bundle.mjs")]
  for (const [name, { isClient, output, source }] of programsFor(entry)) {
    writeFileSync(input, source)
    const onNode = isClient ? operatorView : output
    check(input, onNode, `${name}, not bundled`)
    for (const [bundler, write] of Object.entries(bundlers)) {
      for (const platform of ["browser", "node"]) {
        await write(input, bundle, platform)
        check(bundle, platform === "node" ? onNode : output, `${name}, by ${bundler} for ${platform}`)
      }
    }
  }
  console.log(`ok  tree shaking drops no guard of ${entry}`)
}
