/** Times `orders import`: node -C @faultline/source apps/orders/bench/import.ts [rows] */
import { spawnSync } from "node:child_process"
import { createWriteStream, mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pipeline } from "node:stream/promises"
import { sampleCsv } from "./sample.ts"

const probe = `
  let heap = 0
  const megabytes = (bytes) => Math.round(bytes / 2 ** 20) + " MiB"
  setInterval(() => (heap = Math.max(heap, process.memoryUsage().heapUsed)), 20).unref()
  process.on("exit", () => console.log(process.uptime().toFixed(1) + " s, peak RSS",
    megabytes(process.resourceUsage().maxRSS * 1024) + ", peak sampled heap", megabytes(heap)))`

const folder = mkdtempSync(join(tmpdir(), "orders-bench-"))
try {
  const file = join(folder, "orders.csv")
  await pipeline(sampleCsv(Number(process.argv[2] ?? 1_000_000)), createWriteStream(file))
  const main = join(import.meta.dirname, "../src/main.ts")
  const { status } = spawnSync(
    process.execPath,
    [
      ...process.execArgv,
      "--import",
      `data:text/javascript,${encodeURIComponent(probe)}`,
      main,
      "import",
      file
    ],
    { stdio: "inherit", env: { ...process.env, ORDERS_DATABASE: join(folder, "orders.sqlite") } }
  )
  process.exitCode = status ?? 1
} finally {
  rmSync(folder, { recursive: true })
}
