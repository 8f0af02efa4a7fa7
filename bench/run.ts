// `npm run bench [case…]`. Each case has a process of its own, so that none warms up or litters for another.
import { spawnSync } from "node:child_process"
import { cpus } from "node:os"
import { join } from "node:path"

const cases = [
  "create",
  "log",
  "doing",
  "overhead",
  "http",
  "record",
  "types",
  "bundle",
  "import",
  "growth",
  "storm"
]
const wanted = process.argv.length > 2 ? process.argv.slice(2) : cases

const unknown = wanted.find((name) => !cases.includes(name))
if (unknown !== undefined) {
  console.error(`There is no case "${unknown}". The cases are: ${cases.join(", ")}.`)
  process.exit(64)
}

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`)
for (const name of wanted) {
  console.log()
  const file = join(import.meta.dirname, "cases", `${name}.ts`)
  const { status } = spawnSync(process.execPath, [...process.execArgv, "--expose-gc", file], {
    stdio: "inherit"
  })
  if (status !== 0) process.exitCode = 1
}
console.log(`\nThe cases took ${Math.round(performance.now() / 1000)} s.`)
