import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import { createWriteStream, symlinkSync } from "node:fs"
import { PassThrough } from "node:stream"
import { describe, expect, it, onTestFinished, vi } from "@effect/vitest"
import { compileCache } from "../../../../test/support/prebuilt.ts"
import { momentOf } from "../../src/logs/filter.ts"
import { displayOn } from "../../src/logs/live.ts"
import { oldestNode, useCommand } from "../command.ts"

const project = useCommand()
const node = oldestNode()

const idOf = (minute: number) => `abcd00${String(minute).padStart(2, "0")}-0000-4000-8000-000000000000`
const timeOf = (minute: number) => new Date(Date.UTC(2030, 0, 15, 9, minute)).toISOString()
const traceOf = (minute: number) => String(minute).padStart(32, "e")
const [flood, rare] = ["a1a1a1a1a1a1a1a1", "b2b2b2b2b2b2b2b2"]
const codeOf = (fingerprint: string) => (fingerprint === flood ? "store.full" : "billing.down")

const report = (minute: number, fingerprint: string, service: string, answeredBy?: number) => {
  const code = codeOf(fingerprint)
  const remote =
    answeredBy === undefined ? {} : { fields: { values: { remote: { incident: idOf(answeredBy) } } } }
  const message = `Failure ${minute} has a message so long that it cannot fit into one line of a terminal`
  return {
    faultline: 1,
    audience: "operator",
    incident: idOf(minute),
    time: timeOf(minute),
    service: { name: service },
    fingerprint,
    context: { values: { requestId: `Req-${minute}` } },
    problem: { code, kind: "io", title: "T", status: 500, grpcCode: 13, exitCode: 74, retryable: false },
    failures: [
      {
        channel: "failure",
        links: [{ name: "E", code, message, spans: [{ name: "GET", traceId: traceOf(minute) }], ...remote }]
      }
    ]
  }
}

const line = (...args: Parameters<typeof report>) =>
  `${JSON.stringify({ req: { id: 1 }, correlation_id: `c-${args[0]}`, annotations: { report: report(...args) } })}\n`
const budget = (minute: number, fingerprint: string, heldBack: number) =>
  `${JSON.stringify({ timestamp: timeOf(minute), annotations: { "error.type": codeOf(fingerprint), fingerprint, heldBack } })}\n`

const lines = [
  line(0, flood, "shop"),
  line(29, rare, "billing"),
  line(30, flood, "shop", 29),
  line(10, flood, "shop"),
  budget(59, flood, 497),
  budget(59, rare, 5)
]
const log = lines.join("")

describe("explain", () => {
  it.each([
    ["ABCD0010…", 10, "start of the incident id"],
    ["Req-10", 10, "request id"],
    ["c-10", 10, "request id"],
    [`00-${traceOf(10)}-00f067aa0ba902b7-01`, 10, "trace id"],
    ["crash.json", 10, "incident id"]
  ])("finds an incident by %s", async (query, minute, matchedBy) => {
    const { run } = project({ "app.log": log, "crash.json": JSON.stringify(report(10, flood, "shop")) })
    const { stdout } = await run(["explain", query, "app.log", "--json"], { node })
    expect(JSON.parse(stdout)).toMatchObject({ incident: idOf(minute), matchedBy, others: [], reports: [{}] })
  })

  it.each([["app.log"], ["-"]])(
    "shows the latest match in %s, joined, and lists the others",
    async (file) => {
      const { stderr, stdout } = await project({ "app.log": log }).run(["explain", flood, file], {
        input: log
      })
      expect(stdout).toMatch(new RegExp(`Failure 30.*from billing.*Failure 29.*trace: +${traceOf(30)}`, "s"))
      expect(stderr.match(/abcd\S+/g)).toEqual([idOf(10), idOf(0)])
    }
  )

  it("draws a crash file alone, also one without an incident id", async () => {
    const { run } = project({ "a.json": JSON.stringify({ ...report(7, rare, "shop"), incident: undefined }) })
    expect(await run(["explain", "a.json"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Failure 7")
    })
  })

  it("counts the records past its limit once, although it reads the file again", async () => {
    const many = Array.from({ length: 250 }, (_, index) => line(1, rare, `shop${index}`)).join("")
    const { stdout } = await project({ "app.log": many }).run(["explain", "abcd0001", "app.log", "--json"])
    expect(JSON.parse(stdout).omitted).toBe(50)
  })

  it("says when the id is on a line that it cannot read", async () => {
    const { status, stderr } = await project().run(["explain", idOf(1)], {
      input: log + line(1, rare, "a").slice(0, 200)
    })
    expect(status).toBe(66)
    expect(stderr).toContain("The id is on stdin:7, which cannot be read. The record is cut")
    expect(stderr).toContain("The log budget held back 502 records")
  })
})

describe("top", () => {
  it.each([
    [[], [500, 6]],
    [["--code", "billing.*"], [6]],
    [["--service", "shop"], [500]],
    [
      ["--since", "2030-01-15T10:30+01:00"],
      [498, 5]
    ],
    [
      ["--since", "2030-01-15 09:10", "--until", "2030-01-15T09:29Z"],
      [1, 1]
    ]
  ])("with %j counts %j, in a log that is repeated with its newest line first", async (flags, counts) => {
    const { stdout } = await project().run(["top", "--json", ...flags], {
      input: lines.toReversed().join("") + log
    })
    expect(JSON.parse(stdout).groups.map(({ count }: { count: number }) => count)).toEqual(counts)
  })

  describe("of mixed levels and versions", () => {
    const of = (minute: number, fingerprint: string, version: string, status: number, level?: string) => {
      const whole = report(minute, fingerprint, "shop")
      const problem = { ...whole.problem, status, kind: status < 500 ? "conflict" : "io" }
      return `${JSON.stringify({ ...whole, problem, level, service: { name: "shop", version } })}\n`
    }
    const input = [
      of(9, "crash", "1.10", 500),
      of(1, "noise", "1.9", 404),
      of(8, "noise", "1.10", 404),
      of(10, "raised", "1.9", 409, "Error"),
      of(11, "raised", "1.10", 409),
      budget(59, "noise", 90)
    ].join("")
    const groupsOf = async (...flags: Array<string>) =>
      JSON.parse((await project().run(["top", "--json", ...flags], { input })).stdout).groups

    it("draws the worst first, by the level of their records, and marks what is new", async () => {
      const { stdout } = await project().run(["top", "--limit", "2"], { input })
      expect(stdout.match(/(Error|Warn) \d+|NEW in [^;]*/g)).toEqual([
        "Error 409",
        "Error 500",
        "NEW in shop 1.10"
      ])
    })

    it("keeps the most frequent first in JSON", async () =>
      expect(await groupsOf()).toMatchObject([
        { fingerprint: "noise", level: "Warn", status: 404, newIn: [] },
        { fingerprint: "raised", level: "Error", status: 409, newIn: [] },
        { fingerprint: "crash", level: "Error", status: 500, newIn: [{ service: "shop", version: "1.10" }] }
      ]))

    it("filters by level and status, and a filter makes no group new", async () => {
      expect(await groupsOf("--level", "error")).toMatchObject([{ count: 1 }, { count: 1 }])
      expect(await groupsOf("--status", "404", "--status", "5xx", "--since", timeOf(5))).toMatchObject([
        { fingerprint: "noise", count: 91, newIn: [] },
        { fingerprint: "crash", newIn: [{}] }
      ])
      expect(await project().run(["top", "--status", "5x"], { input })).toMatchObject({ status: 64 })
    })
  })

  it("says when it cannot tell whose failures were held back", async () => {
    const input = line(1, flood, "billing") + log
    const { stderr } = await project().run(["top", "--service", "billing"], { input })
    expect(stderr).toContain("the service of 497 held-back failures is not certain")
  })

  it("takes ages, and refuses a time that it would have to guess", () => {
    expect(momentOf("1h30m", 1e7)).toBe(1e7 - 54e5)
    for (const text of ["01/02/2030", "2030-02-30", "5", "yesterday"]) expect(momentOf(text, 0)).toBeNaN()
  })

  it("gives an all-clear only for input that it could read", async () => {
    const zip = Buffer.from("504b030400", "hex")
    const { path, run } = project({
      "logs/a.zip": zip,
      "logs/c.log": log,
      "cut.log": log.slice(0, 200),
      "ok.log": "up\n"
    })
    symlinkSync("b.log", path("logs/b.log"))
    expect(await run(["top", "ok.log"])).toMatchObject({ status: 0, stdout: "No failure is recorded.\n" })
    expect(await run(["top", "ok.log", "cut.log"])).toMatchObject({
      status: 65,
      stdout: "",
      stderr: expect.stringContaining("cut.log:1")
    })
    expect(await run(["top", "logs/a.zip", "--json"])).toMatchObject({ status: 74 })
    expect(await run(["top", "logs"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("500"),
      stderr: expect.stringMatching(/2 places could not be read.*a\.zip.*unzip -p.*b\.log/s)
    })
  })

  it("redraws in place, within the terminal's rows", () => {
    const stream = Object.assign(new PassThrough({ encoding: "utf8" }), { isTTY: true, columns: 4, rows: 4 })
    vi.stubEnv("TERM", "xterm")
    const display = displayOn(stream as never)!
    vi.unstubAllEnvs()
    for (const frame of [["a", "bbbbbb", "c"], ["a", "bbbbbb"], ["d"]]) display.draw(frame)
    expect(stream.read()).toBe("\r\u001b[Ja\nbbbbbb\n\r\u001b[3A\u001b[Jd\n")
  })
})

it.each([
  ["top", "app.log"],
  ["explain", flood, "app.log"],
  ["--help"],
  ["top", "--help"],
  ["explain", "--help"]
])("fits 80 columns: %s %s", async (...args) => {
  const { stderr, stdout } = await project({ "app.log": log }).run(args, { env: { COLUMNS: "80" } })
  expect(stdout.length).toBeGreaterThan(200)
  expect((stdout + stderr).split("\n").filter(({ length }) => length > 80)).toEqual([])
})

describe("a live log", () => {
  const start = (args: Array<string>, { cwd, script } = project()) => {
    const child = spawn(node, [script, ...args], { cwd, env: { ...compileCache, NO_COLOR: "1" } })
    onTestFinished(() => void child.kill("SIGKILL"))
    const output = { stdout: "", stderr: "" }
    for (const name of ["stdout", "stderr"] as const)
      child[name].on("data", (chunk) => (output[name] += chunk))
    const shows = (text: string) => expect.poll(() => output.stdout, { timeout: 30_000 }).toContain(text)
    const interrupt = async () => (child.kill("SIGINT"), (await once(child, "close"))[0])
    return { child, interrupt, output, shows }
  }

  it("explain prints each time the answer changes, and only then", async () => {
    const { child, interrupt, output, shows } = start(["explain", flood])
    child.stdin.write(lines[0])
    await shows("Failure 0")
    child.stdin.write(lines[1]! + lines[2])
    await shows("Failure 29")
    expect(await interrupt()).toBe(130)
    expect(output.stdout.match(/Failure \d+/g)).toEqual(["Failure 0", "Failure 30", "Failure 29"])
  })

  it("explain reads several pipes at once", async () => {
    const scratch = project()
    execFileSync("mkfifo", [scratch.path("pipe")])
    const { interrupt, shows } = start(["explain", idOf(0), "-", "pipe"], scratch)
    const pipe = createWriteStream(scratch.path("pipe"))
    pipe.write(log)
    await shows("Failure 0")
    expect(await interrupt()).toBe(130)
    pipe.destroy()
  })

  it("top prints what it has on Ctrl-C", async () => {
    const { child, interrupt, output } = start(["top", "--json"])
    // More than a pipe holds, so the log before it has been read once this is taken.
    await new Promise((taken) => child.stdin.write(log + "plain\n".repeat(200_000), taken))
    expect(await interrupt()).toBe(130)
    expect(JSON.parse(output.stdout).groups).toMatchObject([{ count: 500, heldBack: 497 }, { count: 6 }])
  })
})
