// Measures `top` and `explain` on large logs: node -C @faultline/source apps/faultline/bench/logs.ts
// --node <path> runs them on another Node, --against <faultline.js> measures another build too, and --megabytes sets the size.
import { execFileSync, spawnSync } from "node:child_process"
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { parseArgs } from "node:util"
import { Effect, Logger } from "effect"
import { Fault, Governance, Reasons } from "faultline"
import { HttpBoundary } from "faultline/http"

const text = { type: "string" } as const
const { values } = parseArgs({ options: { node: text, against: text, megabytes: text } })
const { against, megabytes = "1000", node = process.execPath } = values
const folder = mkdtempSync(join(tmpdir(), "faultline-bench-"))
const log = join(folder, "app.log")
const probe = join(folder, "probe.cjs")
execFileSync(process.execPath, [join(import.meta.dirname, "../bundle.mjs"), folder])
writeFileSync(join(folder, "package.json"), '{ "type": "module" }')
// On Linux, `maxRSS` is never below that of the parent process, so the peak is read from /proc there.
writeFileSync(
  probe,
  `process.on("exit", () => {
    const fs = require("fs")
    const usage = process.resourceUsage()
    if (process.platform === "linux")
      usage.maxRSS = Number(/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1])
    fs.writeSync(3, JSON.stringify(usage))
  })`
)

const lines: Array<string> = []
await Effect.try({ try: () => readFileSync("/no/such/file"), catch: (error) => error }).pipe(
  Fault.intoAs(() => new Reasons.Io({})),
  Fault.doing("read the ledger", { account: "a-17" }),
  Effect.catchCause(HttpBoundary.project),
  Effect.andThen(Effect.log("GET /orders/17 200")),
  Effect.provide([
    Governance.layer({ service: "shop" }),
    Logger.layer([Logger.map(Logger.formatJson, (line) => lines.push(line))])
  ]),
  Effect.runPromise
)
const [record = "", plain = ""] = lines
const { fingerprint, incident, time } = JSON.parse(record).annotations.report

const idOf = (index: number): string => `00000000-0000-4000-8000-${String(index).padStart(12, "0")}`
const failure = (index: number, group: number): string =>
  `${record
    .replaceAll(incident, idOf(index))
    .replace(fingerprint, group.toString(16).padStart(16, "0"))
    .replace(time, new Date(1.9e12 + index * 1000).toISOString())}\n`

const logs: Record<string, (index: number) => string> = {
  "1 line in 100 a failure": (index) => failure(index, index % 50) + `${plain}\n`.repeat(99),
  "only failures, each its own fingerprint": (index) => failure(index, index),
  "one line without an end": () => "x".repeat(1e6),
  "only failures, as one JSON array": (index) =>
    `${index === 0 ? "[" : ","}${failure(index, index % 50).trim()}`,
  "only failures, as CSV": (index) =>
    `${index === 0 ? "time,message\n" : ""}1,"${failure(index, index % 50)
      .trim()
      .replaceAll('"', '""')}"\n`
}

const commands = [
  ["top", log],
  ["explain", idOf(7), log],
  ["explain", idOf(7), "-"]
]

const measure = (script: string, args: ReadonlyArray<string>): string => {
  const input = openSync(log, "r")
  const start = performance.now()
  const { output, status } = spawnSync(node, ["-r", probe, script, ...args], {
    stdio: [input, "ignore", "ignore", "pipe"]
  })
  const seconds = ((performance.now() - start) / 1000).toFixed(1)
  closeSync(input)
  const { maxRSS, systemCPUTime, userCPUTime } = JSON.parse(String(output[3]))
  const cpu = ((systemCPUTime + userCPUTime) / 1e6).toFixed(1)
  return `exit ${status}, ${seconds} s, ${cpu} s CPU, ${Math.round((maxRSS * 1024) / 1e6)} MB`
}

try {
  for (const [name, piece] of Object.entries(logs)) {
    const file = openSync(log, "w")
    for (let index = 0, size = 0; size < Number(megabytes) * 1e6; index++)
      size += writeSync(file, piece(index))
    if (piece(0).startsWith("[")) writeSync(file, "]")
    closeSync(file)
    for (const args of commands) {
      const command = `${args[0]}${args.at(-1) === "-" ? " (stdin)" : ""}`
      const other = against === undefined ? "" : ` | against: ${measure(against, args)}`
      console.log(`${name} | ${command} | ${measure(join(folder, "faultline.js"), args)}${other}`)
    }
  }
} finally {
  rmSync(folder, { recursive: true })
}
