// Uses the packed package beside the oldest releases of Effect that it accepts.
// To try others: `node scripts/check-versions.mjs effect@4.1.0 @effect/platform-node@4.1.0 …`
import assert from "node:assert/strict"
import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { buildSync } from "esbuild"
import { attempt, entries, manifest, pack, project, read, root, run, step, tool } from "./scratch.mjs"
import { examplesIn, missingLine } from "../test/examples.ts"

const [effect3, effect4] = manifest.peerDependencies.effect
  .match(/[\d.]+/g)
  .map((version) => `effect@${version}`)

/** Each major's first accepted release, with the packages of its day. */
export const oldest = [
  [effect4, "@effect/platform-node@4.0.0", "@effect/platform-node-shared@4.0.0"],
  [
    effect3,
    "@effect/platform@0.92.0",
    "@effect/rpc@0.71.0",
    "@effect/platform-node@0.98.0",
    // These are peers of @effect/platform-node, whose later patches need a later Effect.
    "@effect/platform-node-shared@0.51.0",
    "@effect/cluster@0.50.0",
    "@effect/workflow@0.11.0"
  ]
]

const importsOf = ({ source }) => [...source.matchAll(/ from "([^"]+)"/g)].map(([, name]) => name)

const isOnEffect3 = (name) => name.startsWith("faultline/v3")

/** The manual's programs that need no other library. */
const examples = readdirSync(join(root, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .flatMap((page) => examplesIn(read(`docs/${page}`)))
  .filter((example) =>
    importsOf(example).every((name) => /^(faultline|effect|node:|@effect\/(platform|rpc))/.test(name))
  )

/** The written program of a major, and for each entry point that it leaves out, an example from the manual. */
const programsFor = (isV3, names) => {
  const programs = [
    isV3
      ? {
          source: read("packages/effect-v3/test/versions/program.ts"),
          exitCode: 66,
          output: ["…Every check passed…"]
        }
      : { source: read("packages/effect/test/versions/program.ts"), exitCode: 0, output: [] }
  ]
  for (const name of names) {
    if (programs.flatMap(importsOf).includes(name)) continue
    programs.push(
      examples.find((example) => importsOf(example).includes(name)) ?? assert.fail(`No program uses ${name}.`)
    )
  }
  return programs
}

/** Checks that each entry point of a major bundles, type-checks and works beside these packages. The first is `effect`. */
export const checkVersions = (tarball, packages) => {
  const isV3 = packages[0].startsWith("effect@3")
  const folder = project(packages[0].replace("@", "-"), tarball, ...packages, "@types/node@24")
  const names = entries
    .map((entry) => `faultline${entry.slice(1)}`)
    .filter((name) => isOnEffect3(name) === isV3)

  // A member that this release of Effect lacks is only `undefined` in Node, but some bundlers refuse it.
  const { warnings } = buildSync({
    stdin: {
      contents: names.map((name, index) => `export * as m${index} from "${name}"`).join("\n"),
      resolveDir: folder
    },
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    logLevel: "silent",
    logOverride: { "import-is-undefined": "warning" }
  })
  assert.deepEqual(
    warnings.map(({ location, text }) => `${location?.file}: ${text}`),
    []
  )

  const programs = programsFor(isV3, names).map((program, index) => ({
    ...program,
    file: `program-${index}.ts`
  }))
  for (const { file, source } of programs) writeFileSync(join(folder, file), source)
  // The published declarations are checked too: a type that is missing there would silently become `any`.
  const options = "--noEmit --strict --pretty false --module nodenext --target esnext --types node".split(" ")
  const types = attempt(folder, tool("tsc"), ...options, ...programs.map(({ file }) => file))
  const errors = types.printed.split("\n").filter((line) => /^\S/.test(line))
  assert.deepEqual(
    errors.filter((line) => !/^node_modules\/(?!faultline\/)/.test(line)),
    []
  )

  for (const { exitCode, file, output } of programs) {
    const { printed, status } = attempt(folder, process.execPath, file)
    assert.equal(status, exitCode, `${file} on ${packages[0]}\n${printed}`)
    assert.equal(missingLine(output, printed), undefined, printed)
  }

  writeFileSync(
    join(folder, "api.ts"),
    read(isV3 ? "packages/effect-v3/test/contract.ts" : "apps/faultline/test/fixtures/api/api.ts")
  )
  run(folder, process.execPath, "node_modules/faultline/dist/bin/faultline.js", "catalog", "api.ts")
  const lock = readFileSync(join(folder, "faultline.lock.json"), "utf8")
  assert.equal(lock, read("apps/faultline/test/fixtures/v1-operations.lock.json"))
}

/** Checks what npm resolves, without downloading it. */
export const checkInstalls = (tarball) => {
  const resolved = (name, ...packages) => {
    const lock = join(project(name, "--package-lock-only", tarball, ...packages), "package-lock.json")
    return JSON.parse(readFileSync(lock, "utf8")).packages
  }
  const alone = resolved("alone")
  assert.match(alone["node_modules/effect"].version, /^4\./)
  assert.deepEqual(
    Object.keys(alone).filter((path) => path.includes("@effect/")),
    []
  )
  // This service has older companions than the HTTP and RPC entry points need, and may use the others.
  resolved("older", effect3, "@effect/platform@0.90.0", "@effect/rpc@0.68.0")
}

if (import.meta.main) {
  const tarball = step("npm pack", pack)
  for (const packages of process.argv.length > 2 ? [process.argv.slice(2)] : oldest)
    step(`every entry point on ${packages[0]}`, () => checkVersions(tarball, packages))
}
