import { execFile, spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { text } from "node:stream/consumers"
import { promisify } from "node:util"
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Report } from "faultline"
import { sourceCache } from "../../../../test/support/prebuilt.ts"
import { fromSource, ordersScript, order, orders, scratch, start } from "../harness.ts"

it.live("a usage error is one message, and exits 64", () =>
  Effect.gen(function* () {
    expect(yield* orders(["pay", "o-1", "--holder", "Ada"])).toEqual({
      code: 64,
      stdout: "",
      stderr: expect.stringMatching(
        /^. usage: Missing required flag: --card\.\s+hint: .*orders pay --help.*\n$/
      )
    })
  })
)

it.live("the help fits the terminal", () =>
  Effect.gen(function* () {
    const { stdout } = yield* orders(["import", "--help"], { COLUMNS: "80" })
    expect(stdout).toContain("--error-detail")
    expect(stdout.split("\n").filter(({ length }) => length > 80)).toEqual([])
  })
)

it.live("a port in use is a known problem", () =>
  Effect.gen(function* () {
    const { env, url } = yield* start()
    const { code, stderr } = yield* orders(["serve", "--port", new URL(url).port], env)
    expect(code).toBe(69)
    expect(stderr).toMatch(/port is already in use.*choose another port/s)
  })
)

it.live("a crash is a full report in development, and an apology with an issue link in production", () =>
  Effect.gen(function* () {
    const { call, env, folder } = yield* start()
    yield* call("/orders", "ada-token", order)

    const development = yield* fromSource("src/main.ts", ["receipt", "o-1"], env)
    expect(development.code).toBe(70)
    expect(development.stderr).toMatch(/TypeError: Cannot read.*print receipt.*Orders\.ts/s)

    const { code, stderr } = yield* fromSource("src/main.ts", ["receipt", "o-1"], {
      ...env,
      NODE_ENV: "production",
      TMPDIR: folder
    })
    expect(code).toBe(70)
    expect(stderr).toMatch(/^Sorry, orders crashed/)
    expect(stderr).not.toContain("toUpperCase")
    const link = new URL(/https:\S+/.exec(stderr)![0])
    expect(link.host + link.pathname).toBe("git.example.com/shop/orders/-/issues/new")
    expect(link.searchParams.get("issue[title]")).toContain("TypeError at src/service/Orders.ts")
    const saved = Report.fromSnapshot(readFileSync(/\S+\.json$/m.exec(stderr)![0], "utf8"))
    expect(Report.rootCause(saved).message).toContain("toUpperCase")
  })
)

it.live("`serve` prints curl lines that work, logs JSON, and ends on SIGTERM", () =>
  Effect.gen(function* () {
    // The service starts `faultline docs` from source, to write its problem pages.
    const env = { ...sourceCache, ORDERS_DATABASE: join(yield* scratch, "orders.sqlite") }
    const child = yield* Effect.acquireRelease(
      Effect.sync(() => spawn(process.execPath, [ordersScript, "serve", "--port", "0"], { env })),
      (started) => Effect.sync(() => started.kill())
    )
    yield* Effect.promise(async () => {
      const [log, exit] = [text(child.stdout), once(child, "exit")]
      const banner = String(await once(child.stderr, "data"))
      const script = banner
        .slice(banner.indexOf("  curl"))
        .replaceAll("curl ", "curl -so /dev/null -w '%{http_code} ' ")
      const { stdout } = await promisify(execFile)("sh", ["-c", script], {
        env: { PATH: process.env["PATH"] }
      })
      expect(stdout).toBe("201 402 404 200 200 ")

      child.kill()
      expect(await exit).toEqual([143, null])
      const codes = (await log)
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).annotations["error.type"])
      expect(codes).toEqual(["billing.card_declined", "orders.not_yours"])
    })
  })
)
