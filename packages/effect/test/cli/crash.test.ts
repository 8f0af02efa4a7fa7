import { readdirSync, readFileSync, statSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "@effect/vitest"
import { Report } from "faultline"
import { run, uuid } from "./child.ts"

const onlyFile = (directory: string) => {
  expect(readdirSync(directory)).toHaveLength(1)
  return join(directory, readdirSync(directory)[0]!)
}

describe.concurrent("in development", () => {
  it.each([
    ["bug", "FOREIGN-bug", ""],
    ["uncaught", "FOREIGN-bug", "cleaned\n"],
    ["rejected", "FOREIGN-rejection", "cleaned\n"],
    ["late", "FOREIGN-bug", ""],
    ["storm", "FOREIGN-bug", ""]
  ])("%s gives one full report", async (name, text, output) => {
    // With the hook installed as well, two handlers could answer.
    const { code, directory, stderr, stdout } = await run("plain", [name], { env: { HOOK: "1" } })
    expect({ code, stdout }).toEqual({ code: 70, stdout: output })
    expect(stderr).toContain(text)
    expect(stderr).toContain("1.2.3")
    expect(new Set(stderr.match(uuid)).size).toBe(1)
    expect(readdirSync(directory)).toEqual([])
  })

  it("a crash inside the handler ends in one message", async () => {
    const { code, stderr } = await run("plain", ["sabotage"])
    expect(code).toBe(70)
    expect(stderr).toMatch(/^The program failed, and so did its error report: [^\n]*FOREIGN-first[^\n]*\n$/)
  })
})

describe.concurrent("in production", () => {
  it("a bug gets an apology, a private file and a link without foreign text", async () => {
    const home = join(import.meta.dirname, "../../..")
    const env = { NODE_ENV: "production", TRACKER: "1", HOME: home }
    const { code, directory, stderr, stdout } = await run("plain", ["declinedAsBug"], {
      env,
      unbundled: true
    })
    expect({ code, stdout }).toEqual({ code: 70, stdout: "" })
    expect(stderr).toMatch(/^Sorry, shop crashed/)
    expect(stderr).not.toMatch(/FOREIGN|PRIVATE|INTERNAL|SECRET/)

    const file = onlyFile(directory)
    const saved = readFileSync(file, "utf8")
    expect(stderr).toContain(`\n  ${file}\n`)
    expect(statSync(file).mode & 0o777).toBe(0o600)
    expect(saved).not.toContain("SECRET-4")
    expect(saved).not.toContain(home)
    expect(saved).toContain("~/effect/test/cli/fixtures/plain.ts")
    const report = Report.fromSnapshot(saved)
    expect(Report.rootCause(report).message).toBe("FOREIGN-text")
    expect(Report.snapshot(report).incident).toBe(stderr.match(uuid)![0])

    const description = new URL(/https:\S+/.exec(stderr)![0]).searchParams.get("issue[description]")
    expect(description).toContain(`fingerprint: ${Report.fingerprint(report)}`)
    expect(description).toContain('error: billing.declined\n  orderId: "PUBLIC-1"')
    expect(description).toContain("program: shop 1.2.3")
    expect(description).toMatch(/^at test\/cli\/fixtures\/plain\.ts:\d+:\d+$/m)
    expect(description).not.toContain(home)
  })

  it("the report is printed when no file can be written", async () => {
    const env = {
      FAULTLINE_MODE: "production",
      TMPDIR: join(import.meta.filename, "below-a-file")
    }
    const { code, stderr } = await run("plain", ["bug"], { env })
    expect(code).toBe(70)
    expect(stderr).toContain("FOREIGN-bug")
    expect(stderr).toContain("The report could not be saved to a file.")
  })

  it("the hook works without runMain or a tracker", async () => {
    const env = { HOOK: "1", OPTIONS: '{"mode":"production","reportTo":"bugs@example.com"}' }
    const { code, directory, stderr } = await run("plain", ["bare"], { env })
    expect(code).toBe(70)
    expect(stderr).toMatch(/^Sorry, shop crashed[\s\S]*\n {2}bugs@example\.com\n/)
    expect(readFileSync(onlyFile(directory), "utf8")).toContain("FOREIGN-bug")
  })

  it("a removed hook leaves crashes to Node", async () => {
    const { code, stderr } = await run("plain", ["removed"])
    expect(code).toBe(1)
    expect(stderr).toContain(`Node.js ${process.version}`)
  })
})

describe.concurrent("known problems", () => {
  it("a port in use names the port to an owner, and no foreign text", async () => {
    const env = { OPTIONS: '{"audience":"owner"}', FAULTLINE_DETAIL: "debug" }
    const { code, directory, stderr, stdout } = await run("plain", ["portInUse"], { env })
    expect(code).toBe(69)
    expect(stderr).toContain(`Port ${stdout.trim()} is already in use`)
    expect(stderr).not.toMatch(/EADDRINUSE|127\.0\.0\.1|Sorry/)
    expect(readFileSync(onlyFile(directory), "utf8")).toContain("EADDRINUSE")
  })

  it("a missing permission names the file to an operator, in production too", async () => {
    const { code, directory, stderr } = await run("plain", ["notExecutable"], {
      env: { NODE_ENV: "production" },
      unbundled: true
    })
    expect(code).toBe(77)
    expect(stderr).toMatch(/The system denied a permission \(spawn \S+plain\.ts EACCES\)/)
    expect(readdirSync(directory)).toEqual([])
  })
})
