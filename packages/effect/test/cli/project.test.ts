import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { afterEach, beforeEach, describe, expect, it, vi } from "@effect/vitest"
import { saveReport } from "#core/edges/cli"
import { kinds } from "#core/model"
import { Cause, Effect, Logger, Metric, PlatformError, Schema } from "effect"
import { CliError } from "effect/cli"
import { Fault, Governance, Reason, Reasons, Report, Sensitivity } from "faultline"
import { CliBoundary, IssueTracker } from "faultline/cli"
import { Sealing } from "faultline/sealing"
import { freshDirectory } from "./child.ts"

let temporary = ""
beforeEach(() => {
  vi.stubEnv("TMPDIR", (temporary = freshDirectory()))
  for (const name of ["FORCE_COLOR", "COLUMNS", "FAULTLINE_DETAIL", "FAULTLINE_FORMAT", "FAULTLINE_MODE"])
    vi.stubEnv(name, "")
  vi.stubEnv("NO_COLOR", "1")
})
afterEach(() => vi.unstubAllEnvs())

const project = (failure: unknown, options?: CliBoundary.Options) =>
  Effect.runSync(CliBoundary.project(failure, options))
const failureOf = (effect: Effect.Effect<unknown, unknown>) => Effect.runSyncExit(effect)

const diskFull = () =>
  Object.assign(new Error("ENOSPC: no space left on device, write 'FOREIGN'"), {
    code: "ENOSPC",
    syscall: "write"
  })

class Planted extends Reason.TaggedError<Planted>()(
  "Planted",
  {
    a: Sensitivity.Public(Schema.String),
    b: Sensitivity.Private(Schema.String),
    c: Sensitivity.PrivateConfidential(Schema.String),
    d: Schema.String,
    e: Sensitivity.Confidential(Schema.String),
    f: Sensitivity.HighlyConfidential(Schema.String)
  },
  { code: "test.planted", kind: "conflict", title: "Planted" }
) {}

const planted = Effect.fail(new Error("CANARY-source")).pipe(
  Fault.intoAs(
    () =>
      new Planted({
        a: "CANARY-a",
        b: "CANARY-b",
        c: "CANARY-c",
        d: "CANARY-d",
        e: "CANARY-e",
        f: "CANARY-f"
      })
  )
)
const canaries = (text: string) => [...new Set(text.match(/(?<=CANARY-)[a-z]+/g))].sort()

describe("CliBoundary.project", () => {
  it("exits by the kind", () => {
    for (const ready of Object.values(Reasons)) {
      const { exitCode, text } = project(new (ready as typeof Reasons.Io)({}), { format: "json" })
      expect(exitCode).toBe(kinds[JSON.parse(text).problem.kind as Reason.Kind].exitCode)
    }
    expect(project(new Reasons.Config({})).exitCode).toBe(78)
    expect(project(Cause.interrupt()).exitCode).toBe(130)
  })

  it.each([
    ["public", ["a"]],
    ["owner", ["a", "b", "c"]],
    ["operator", ["a", "b", "d", "source"]]
  ] as const)("shows %s what the labels allow", (audience, allowed) => {
    for (const options of [{ format: "json" }, { detail: "debug" }] as const) {
      expect(canaries(project(failureOf(planted), { audience, ...options }).text)).toEqual(allowed)
    }
  })

  it("logs only on request", () => {
    const lines: Array<unknown> = []
    const logger = Logger.layer([Logger.make(({ message }) => lines.push(message))])
    Effect.runSync(Effect.provide(CliBoundary.project(new Reasons.Io({})), logger))
    expect(lines).toHaveLength(0)
    Effect.runSync(Effect.provide(CliBoundary.project(new Reasons.Io({}), { log: true }), logger))
    expect(lines).toHaveLength(1)
  })

  it("counts a failure that it does not log", () => {
    const counter = Metric.counter("faultline.failures", {
      description: "Failures that reached a boundary",
      attributes: { code: "data_loss", boundary: "cli", "error.type": "data_loss" },
      incremental: true
    })
    const counted = () => Effect.runSync(Metric.value(counter)).count
    const before = counted()
    project(new Reasons.DataLoss({}))
    expect(counted()).toBe(before + 1)
  })

  it.effect("seals confidential values for the holder of the key", () =>
    Effect.gen(function* () {
      const { privateKey, publicKey } = yield* Sealing.generateKeyPair
      const governance = Governance.layer({
        service: "shop",
        sealing: Sealing.keys({ confidential: publicKey })
      })
      const { text } = yield* Effect.provide(
        CliBoundary.project(failureOf(planted), { format: "json" }),
        governance
      )
      expect(canaries(text)).not.toContain("e")
      const opened = yield* Sealing.open(Report.fromSnapshot(text), [privateKey])
      expect(canaries(JSON.stringify(Report.snapshot(opened)))).toContain("e")
    })
  )

  it("lets variables beat options, and names one that is not valid", () => {
    vi.stubEnv("FAULTLINE_DETAIL", "compact")
    vi.stubEnv("FAULTLINE_FORMAT", "yaml")
    const lines = project(failureOf(planted), { detail: "debug" }).text.split("\n")
    expect(lines).toEqual([
      expect.stringContaining("test.planted"),
      "FAULTLINE_FORMAT must be one of: text, json."
    ])
  })

  it("wraps at COLUMNS", () => {
    const widest = () =>
      Math.max(
        ...project(new Reasons.Conflict({ detail: "word ".repeat(40) }))
          .text.split("\n")
          .map(({ length }) => length)
      )
    expect(widest()).toBeGreaterThan(190)
    vi.stubEnv("COLUMNS", "60")
    expect(widest()).toBeLessThanOrEqual(60)
  })

  it("keeps escapes, CR and bidi controls inert, whoever supplied them", () => {
    const hostile = "a\u001b]0;title\u0007\r\u009b2J\u202eb"
    const usage = new CliError.UnrecognizedOption({ option: hostile, suggestions: [] })
    for (const failure of [
      new Error(hostile),
      new Reasons.NotFound({ detail: hostile }),
      usage,
      Cause.die(hostile)
    ]) {
      for (const options of [{}, { format: "json" }, { mode: "production", reportTo: hostile }] as const) {
        expect(project(failure, options).text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u)
      }
    }
  })

  it("knows the parser's errors, and a foreign error's own exit code", () => {
    expect(project(new CliError.ShowHelp({ commandPath: ["shop"], errors: [] }))).toEqual({
      exitCode: 0,
      text: ""
    })
    expect(project(new CliError.MissingOption({ option: "id" })).exitCode).toBe(64)
    const own = Object.assign(new Error("x"), { "~effect/Runtime/errorExitCode": 3 })
    expect(project(own).exitCode).toBe(3)
    expect(project(Cause.die(own)).exitCode).toBe(70)
  })

  it("uses a replaced service, and the default one if that fails", () => {
    const using = (format: CliBoundary.Service["format"]) =>
      Effect.runSync(
        Effect.provideService(CliBoundary.project(new Reasons.NotFound({})), CliBoundary.CliBoundary, {
          format
        })
      )
    expect(using(({ problem }) => ({ exitCode: 2, text: problem.code }))).toEqual({
      exitCode: 2,
      text: "not_found"
    })
    expect(using(() => ({ exitCode: Number.NaN, text: "" })).exitCode).toBe(66)
    expect(using(() => JSON.parse("")).text).toContain("not_found")
  })
})

describe("known problems", () => {
  const noDocker: CliBoundary.KnownProblem = {
    match: (error) => (error as Error).message.includes("docker.sock"),
    code: "tool.no_docker",
    kind: "config",
    title: "Docker is not running",
    hints: ["Start Docker."]
  }

  it("the application's come first, anywhere in the chain, past a matcher that throws", () => {
    const error = new Error("outer", { cause: new Error("docker.sock", { cause: diskFull() }) })
    const broken = { ...noDocker, code: "broken", match: () => JSON.parse("") }
    const { exitCode, text } = project(Cause.die(error), { known: [broken, noDocker] })
    expect(exitCode).toBe(78)
    expect(text).toMatch(/Docker is not running[\s\S]*Start Docker\./)
    expect(text).not.toContain("outer")
  })

  it("a full disk is found inside Effect's own error, and the whole report is there on request", () => {
    const error = PlatformError.systemError({
      _tag: "Unknown",
      module: "FileSystem",
      method: "writeFile",
      cause: diskFull()
    })
    expect(project(error)).toEqual({ exitCode: 74, text: expect.stringContaining("The disk is full") })
    const snapshot = JSON.parse(project(error, { format: "json" }).text)
    expect(snapshot.problem.code).toBe("system.disk_full")
    expect(JSON.stringify(snapshot.failures)).toContain("FOREIGN")
  })

  it("a declared reason keeps its exit code, and an owner gets no foreign text", () => {
    const exit = failureOf(Fault.intoAs(Effect.fail(diskFull()), () => new Reasons.Unavailable({})))
    expect(project(exit)).toEqual({ exitCode: 69, text: expect.stringContaining("Free some space") })
    const { exitCode, text } = project(exit, { audience: "owner" })
    expect(exitCode).toBe(69)
    expect(text).toContain("The disk is full")
    expect(text).not.toContain("FOREIGN")
  })

  it("do not hide a bug beside them, or mistake a lack of file watchers", () => {
    const both = Cause.combine(Cause.die(diskFull()), Cause.die(new TypeError("a bug")))
    expect(project(both)).toEqual({ exitCode: 70, text: expect.stringContaining("a bug") })
    expect(project(Cause.die(Object.assign(diskFull(), { syscall: "watch" }))).exitCode).toBe(70)
  })
})

describe("report files", () => {
  it("an owner's incident id leads to the report of a masked failure", () => {
    const reportDirectory = join(freshDirectory(), "new", "reports")
    const { text } = project(new Error("FOREIGN"), { audience: "owner", format: "json", reportDirectory })
    expect(text).not.toContain("FOREIGN")
    const saved = Report.snapshot(Report.fromSnapshot(readFileSync(JSON.parse(text).referral.file, "utf8")))
    expect(saved.incident).toBe(Report.snapshot(Report.fromSnapshot(text), { audience: "owner" }).incident)
    expect(saved.failures?.[0]?.links[0]?.message).toBe("FOREIGN")
    expect(readdirSync(reportDirectory)).toHaveLength(1)
  })

  it("fall back on the temporary directory, then on what an owner may see", () => {
    const reportDirectory = join(import.meta.filename, "below-a-file")
    expect(project(Cause.die("FOREIGN"), { audience: "owner", reportDirectory }).text).toContain(temporary)
    vi.stubEnv("TMPDIR", reportDirectory)
    const { text } = project(Cause.die(new RangeError("FOREIGN")), { audience: "owner" })
    expect(text).toMatch(/could not be saved[\s\S]*fingerprint: \w+\n {2}error: RangeError/)
    expect(text).not.toContain("FOREIGN")
  })

  it("never follow a link, or leave their directory", () => {
    const exposure = { ...Report.snapshot(Report.from("x")), service: { name: "../@a/b" }, incident: "../1" }
    symlinkSync(join(temporary, "target"), join(temporary, "a-b-1.json"))
    expect(saveReport(exposure, undefined)).toMatch(/a-b-1-\w{8}\.json$/)
    expect(existsSync(join(temporary, "target"))).toBe(false)
    const directory = freshDirectory()
    expect(saveReport(exposure, directory)).toBe(join(directory, "a-b-1.json"))
  })
})

describe("issue links", () => {
  const reportTo = IssueTracker.github({ project: "acme/shop" })
  const options = { mode: "production", reportTo, projectRoot: import.meta.dirname } as const
  const issueIn = (text: string) => [...new URL(/https:\S+/.exec(text)![0]).searchParams.values()].join("\n")

  it("hold 1 KiB of a value", () => {
    const long = new Planted({ a: "a ".repeat(1000), b: "", c: "", d: "", e: "", f: "" })
    const [line] = /^ {2}a: .*/m.exec(issueIn(project(Cause.die(long), options).text))!
    expect(line.length).toBeGreaterThan(900)
    expect(line.length).toBeLessThan(1100)
  })

  it("look 256 stack lines up on disk", () => {
    const crashAt = (file: string, count: number, cause?: Error) => {
      const lines = Array.from({ length: count }, (_, line) => `    at f (${file}:${line + 1}:1)`)
      return Object.assign(new Error("crash", { cause }), { stack: ["Error: crash", ...lines].join("\n") })
    }
    const issueAbove = (files: ReadonlyArray<string>) => {
      const cause = files.reduce((inner: Error | undefined, file) => crashAt(file, 100, inner), undefined)
      return issueIn(project(Cause.die(crashAt(import.meta.filename, 1, cause)), options).text)
    }
    expect(issueAbove(["/gone/a.ts", "/gone/b.ts"])).toContain("project.test.ts:1:1")
    expect(issueAbove(["/gone/a.ts", "/gone/b.ts", "/gone/c.ts"])).not.toContain("project.test.ts")
  })

  it("hold Public data only", () => {
    const issue = issueIn(project(failureOf(Effect.orDie(planted)), options).text)
    expect(canaries(issue)).toEqual(["a"])
    expect(issue).toMatch(/^test\.planted at project\.test\.ts:\d+:\d+\n/)
  })

  it("hold no name, code or stack line that a foreign error made up", () => {
    const stack = `x\n    at CANARY-fn (${import.meta.filename}:1:2)\n    at ${import.meta.dirname}/CANARY-file:3:4`
    const error = Object.assign(new Error("x"), { name: "CANARY-name", code: "CANARY-code", stack })
    const issue = issueIn(project(Cause.die(error), options).text)
    expect(canaries(issue)).toEqual([])
    expect(issue).toContain("at project.test.ts:1:2")
  })

  it("hold the locations in dependencies, but for Effect's own", () => {
    const sites = ["effect/Effect", "@effect/vitest"].map((name) => `    at ${import.meta.resolve(name)}:1:2`)
    const error = Object.assign(new Error("x"), { stack: ["Error: x", ...sites].join("\n") })
    expect(issueIn(project(Cause.die(error), options).text).match(/^at .*/gm)).toEqual([
      expect.stringMatching(/^at node_modules\/@effect\/vitest\/.*:1:2$/)
    ])
  })

  it.each(["bun", "deno"])("name %s as the runtime, as the full report does", (name) => {
    process.versions[name] = "9.8.7"
    try {
      expect(issueIn(project(Cause.die("x"), options).text)).toContain(`runtime: ${name} 9.8.7 `)
      expect(project(Cause.die("x"), { mode: "development" }).text).toMatch(
        new RegExp(`versions: +${name} 9.8.7\n`)
      )
    } finally {
      Reflect.deleteProperty(process.versions, name)
    }
  })

  it("keep what the policy hides hidden", () => {
    const policy = [
      { code: Planted, masked: true },
      { kind: "permission_denied", as: Reasons.NotFound }
    ] as const
    const cause = Cause.combine(
      Cause.die(new Reasons.PermissionDenied({ detail: "CANARY-why" })),
      Effect.runSync(Effect.flip(Effect.sandbox(planted)))
    )
    const { text } = Effect.runSync(
      Effect.provide(CliBoundary.project(cause, options), Governance.layer({ service: "shop", policy }))
    )
    expect(issueIn(text)).toContain("error: not_found")
    expect(issueIn(text)).not.toMatch(/CANARY|planted\b(?!\.)|permission/)
  })

  it("hold nothing of a masked kind's reason that the policy masks, nor of its causes", () => {
    class Flagged extends Reason.TaggedError<Flagged>()(
      "Flagged",
      { rule: Sensitivity.Public(Schema.String) },
      { code: "fraud.velocity_rule", kind: "internal", title: "Flagged" }
    ) {}
    const flagged = Fault.wrapAs(planted, () => new Flagged({ rule: "R-17" }))
    const issueUnder = (policy: ReadonlyArray<Governance.Rule>) =>
      flagged.pipe(
        Effect.catchCause((cause) => CliBoundary.project(cause, { ...options, audience: "owner" })),
        Effect.provide(Governance.layer({ service: "shop", policy })),
        Effect.map(({ text }) => issueIn(text)),
        Effect.runSync
      )
    for (const part of ["fraud.velocity_rule", "R-17", "test.planted"]) expect(issueUnder([])).toContain(part)
    const masked = issueUnder([{ prefix: "fraud", masked: true }])
    expect(masked).toContain("error: internal")
    expect(masked).not.toMatch(/fraud|Flagged|R-17|CANARY|test\.planted/)
  })

  it("are left out when the tracker throws", () => {
    const { exitCode, text } = project(Cause.die("x"), {
      ...options,
      reportTo: { ...reportTo, url: () => JSON.parse("") }
    })
    expect(exitCode).toBe(70)
    expect(text).toContain("send the report to the program's authors")
  })
})

it("does not take a proxy that answers every key for a usage error", () => {
  const proxy: object = new Proxy({}, { get: () => proxy })
  expect(Effect.runSync(CliBoundary.project(proxy, { mode: "development" })).exitCode).toBe(70)
})
