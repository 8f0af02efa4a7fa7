/**
 * Provokes errors from real libraries, and writes their shapes to fixtures/. `npm test` replays those.
 * With names, such as `npm run record -- pg knex`, only those libraries are recorded.
 */
import assert from "node:assert/strict"
import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Report } from "../../packages/effect/src/index.ts"
import { stopDatabases } from "./servers/databases.mjs"
import { ports } from "./servers/sockets.mjs"
import { record, replay } from "./shape.mjs"

const here = import.meta.dirname

// No library may find real credentials or a proxy, ask a metadata service, or report its use.
for (const name of Object.keys(process.env)) if (name !== "PATH") delete process.env[name]
Object.assign(process.env, {
  AWS_CONFIG_FILE: "/dev/null",
  AWS_SHARED_CREDENTIALS_FILE: "/dev/null",
  AWS_EC2_METADATA_DISABLED: "true",
  CHECKPOINT_DISABLE: "1",
  DO_NOT_TRACK: "1",
  NO_COLOR: "1"
})
Error.stackTraceLimit = 3

const clean = (text) =>
  text
    .replaceAll(here, "/app")
    .replace(new RegExp(`${tmpdir()}/faultline-\\w+`, "g"), "/data")
    .replace(/\b\d{5}\b/g, (number) => (ports.has(Number(number)) ? "40000" : number))

/** What an operator sees of an error, without what differs from one report to the next. */
const seen = (error) =>
  clean(
    JSON.stringify(Report.links(error), (key, value) =>
      ["time", "stack", "location", "omitted"].includes(key) ? undefined : value
    )
  )

const provoke = async (name, run) => {
  const error = await Promise.try(run).then(
    () => assert.fail(`${name} did not fail.`),
    (thrown) => thrown
  )
  const shape = record(error, clean)
  assert.equal(
    seen(replay(shape)),
    seen(error),
    `The replay of ${name} is read differently from the original.`
  )
  return shape
}

const versionOf = (name) =>
  name === "node"
    ? process.versions.node
    : JSON.parse(readFileSync(join(here, "node_modules", name, "package.json"), "utf8")).version

const wanted = process.argv.slice(2)

// Drivers also report a lost connection as an event, which nothing here listens for.
process.on("uncaughtException", (error) => console.warn(`  (also raised: ${error.message})`))

const recordLibrary = async (library, { cases, from }) => {
  const lines = []
  for (const [name, run] of Object.entries(await cases())) {
    lines.push(`${JSON.stringify(name)}: ${JSON.stringify(await provoke(`${library}: ${name}`, run))}`)
  }
  const origin = JSON.stringify(`${from} ${versionOf(from)}`)
  writeFileSync(
    join(here, "fixtures", `${library}.json`),
    `{ "from": ${origin}, "errors": {\n${lines.join(",\n")}\n} }\n`
  )
  console.log(`${library}: ${lines.length} errors`)
}

const fail = (error) => {
  console.error(error)
  process.exitCode = 1
}

try {
  const files = await Promise.all(readdirSync(join(here, "cases")).map((file) => import(`./cases/${file}`)))
  const libraries = Object.assign({}, ...files.map((file) => file.libraries))
  for (const name of wanted.length > 0 ? wanted : Object.keys(libraries)) {
    assert.ok(
      name in libraries,
      `There is no library ${name}. Choose from: ${Object.keys(libraries).join(", ")}.`
    )
    await recordLibrary(name, libraries[name]).catch(fail)
  }
} catch (error) {
  fail(error)
} finally {
  await stopDatabases()
  // Clients with a broken connection still hold timers.
  process.exit()
}
