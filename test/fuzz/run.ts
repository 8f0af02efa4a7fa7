/**
 * The long run.
 *   npm run fuzz                    every target, with new seeds, for FUZZ_SECONDS in all (default 120), then the last two
 *   npm run fuzz -- snapshot http   those targets only
 *   npm run fuzz -- snapshot:17     that one case
 *   npm run fuzz -- properties      the seeded property tests, with many more cases than `npm test` gives them
 *   npm run fuzz -- huge            the tests of size, with their huge inputs and the real limits
 */
import { spawnSync } from "node:child_process"
import { globSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { runCase, targets } from "./targets.ts"

const root = join(import.meta.dirname, "../..")

const suites = {
  properties: {
    env: { PROGRAMS: "3000", PROMISES_RUNS: "200", FAULTLINE_COMPOSITIONS: "1000" },
    files: ["property.test", "promises.test", "promises/tools.test", "everywhere.test", "compositions.test"]
  },
  huge: {
    env: { FAULTLINE_HUGE: "1" },
    files: globSync("{apps,packages}/*/test/**/*.test.ts", { cwd: root }).filter(
      (file) =>
        file.endsWith(".lowered.test.ts") ||
        readFileSync(join(root, file), "utf8").includes("support/huge.ts")
    )
  }
}

const seconds = Number(process.env.FUZZ_SECONDS ?? 120)
if (!(seconds > 0)) throw new Error("FUZZ_SECONDS must be a positive number.")
const asked =
  process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(targets), ...Object.keys(suites)]
const names = asked.filter((name) => !(name in suites))
const maxFailures = 3

for (const name of names) {
  if (name.includes(":") || !(name in targets)) {
    await runCase(name)
    console.log(`${name} passes`)
    continue
  }
  const end = performance.now() + (seconds * 1000) / names.length
  const first = Date.now() * 1000
  let [cases, failures] = [0, 0]
  let slowest = { seed: "", millis: 0 }
  while (performance.now() < end && failures < maxFailures) {
    const seed = `${name}:${first + cases++}`
    const start = performance.now()
    await runCase(seed).catch((error: Error) => {
      failures++
      process.exitCode = 1
      console.error(`${error.message}\n${(error.cause as Error).stack?.slice(0, 1000)}\n`)
    })
    const millis = Math.round(performance.now() - start)
    if (millis > slowest.millis) slowest = { seed, millis }
  }
  console.log(
    `${name}: ${cases} cases, ${failures} failed; the slowest took ${slowest.millis} ms (${slowest.seed})`
  )
}

for (const [name, { env, files }] of Object.entries(suites)) {
  if (!asked.includes(name)) continue
  const { status } = spawnSync(
    process.execPath,
    ["node_modules/vitest/vitest.mjs", "run", "--testTimeout=1800000", ...files],
    { cwd: root, env: { ...env, ...process.env }, stdio: "inherit" }
  )
  if (status !== 0) process.exitCode = 1
}
