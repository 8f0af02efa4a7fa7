/** Each test goes just past one limit, and fails without it. */
import { jsonLogger } from "#major"
import { Effect, Redacted, Schema } from "effect"
import { Fault, Governance, Reason, Report, Sensitivity } from "faultline"
import { HttpBoundary } from "faultline/http"
import { describe, expect, it } from "vitest"
import { operatorJson } from "./fixtures/answers.ts"

const times = (count: number) => Array.from({ length: count }, (_, index) => index)
const words = (bytes: number) => "a ".repeat(bytes / 2)
const expectCutTo = (text: string, bytes: number) => {
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(bytes)
  expect(Buffer.byteLength(text)).toBeGreaterThan(bytes - 64)
}
const root = Effect.suspend(() => Effect.fail(new Error("the root cause")))

const logOf = (effect: Effect.Effect<unknown, unknown>, limits: Governance.Options["limits"] = {}) => {
  const lines: Array<string> = []
  const layer = Governance.layer({ service: "shop", limits })
  Effect.runSyncExit(Effect.provide(effect, [layer, jsonLogger((line) => lines.push(line))]))
  expect(lines).toHaveLength(1)
  return lines[0]!
}

const answered = (effect: Effect.Effect<unknown, unknown>) =>
  Effect.flatMap(Effect.exit(effect), (exit) => HttpBoundary.project(exit))

const shownOf = (values: Record<string, unknown>) =>
  Report.links(Effect.runSyncExit(Fault.attach(root, values)))[0]!.attached![0]!.values

describe("a log record", () => {
  const values = Object.fromEntries(times(20).map((index) => [`v${index}`, words(8000)]))

  it.each([
    [64 * 1024, {}],
    [16 * 1024, { record: 16 * 1024 }]
  ])("of a failure stays within %i bytes, and keeps the root cause", (bytes, limits) => {
    const line = logOf(answered(Fault.attach(root, values)), limits)
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(bytes)
    expect(Buffer.byteLength(line)).toBeGreaterThan(bytes / 8)
    expect(line).toContain("the root cause")
  })

  it("of an operation that succeeds stays within the limit too", () => {
    const line = logOf(Governance.observe(Effect.void, "import", values), { record: 16 * 1024 })
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(16 * 1024)
  })

  it("repeats 1 KiB of a crash's stack beside the report", () => {
    const crash = new Error("crash")
    crash.stack = [
      "Error: crash",
      ...times(60).map((line) => `    at step (/app/src/steps.ts:${line + 1}:1)`)
    ].join("\n")
    const { annotations } = JSON.parse(logOf(answered(Effect.die(crash))))
    expect(annotations["exception.stacktrace"]).toContain("steps.ts:1:1")
    expect(annotations["exception.stacktrace"].length).toBeLessThanOrEqual(1024)
  })

  it("describes the first 32 errors that a log call is given", () => {
    const line = logOf(Effect.log(times(33).map((index) => new Error(`error ${index}`))))
    expect(line.match(/<error>/g)).toHaveLength(1)
  })
})

describe("a value shows", () => {
  it("8 levels", () => {
    const nested = (depth: number) => times(depth).reduce((inner: unknown) => ({ inner }), "bottom")
    expect(JSON.stringify(shownOf({ value: nested(6) }))).toContain("bottom")
    expect(JSON.stringify(shownOf({ value: nested(9) }))).not.toContain("bottom")
  })

  it("100 items", () => {
    const { list } = shownOf({ list: times(150) })
    expect(list).toContain(99)
    expect(list).not.toContain(100)
  })

  it("8 KiB of a string, and 256 bytes of a key", () => {
    const [[key, text]] = Object.entries(shownOf({ [words(300)]: words(9000) })) as [[string, string]]
    expectCutTo(key, 256)
    expectCutTo(text, 8192)
  })
})

describe("a report shows", () => {
  it("512 bytes of an action", () => {
    const { action } = Report.links(Effect.runSyncExit(Fault.doing(root, words(600))))[0]!.frames![0]!
    expectCutTo(action, 512)
  })

  it("16 levels of branches", () => {
    const nested = times(20).reduce(
      (inner: Error, level) => new AggregateError([new Error(`beside ${level}.`), inner], "several"),
      new Error("root")
    )
    expect(operatorJson(nested)).toContain("beside 10.")
    expect(operatorJson(nested)).not.toContain("beside 1.")
  })

  it("no frame that lies past 65,536 characters of a stack", () => {
    const error = new Error("crash")
    const frame = (name: string) => `    at ${name} (/app/a.ts:2:1)`
    error.stack = ["Error: crash", frame("first"), frame(words(70_000)), frame("last")].join("\n")
    expect(Report.rootCause(error).stack).toEqual(["first (/app/a.ts:2:1)"])
  })
})

describe("a new reason", () => {
  class Batch extends Reason.TaggedError<Batch>()(
    "Batch",
    { rows: Schema.Unknown },
    { code: "batch", kind: "conflict", title: "Batch" }
  ) {}

  it("looks for its cause among 64 objects of its fields", () => {
    const linksAfter = (count: number) =>
      Report.links(new Batch({ rows: [...times(count).map((id) => ({ id })), new Error("root")] })).length
    expect([linksAfter(50), linksAfter(70)]).toEqual([2, 1])
  })

  it("runs 8 `message` getters that read each other", () => {
    let [depth, deepest] = [0, 0]
    class Quoting extends Reason.TaggedError<Quoting>()(
      "Quoting",
      { cause: Schema.Unknown },
      { code: "quoting", kind: "conflict", title: "Quoting" }
    ) {
      override get message(): string {
        deepest = Math.max(deepest, ++depth)
        const text = `after ${(this.cause as Error).message}`
        depth--
        return text
      }
    }
    operatorJson(times(10).reduce((cause: unknown) => new Quoting({ cause }), new Error("root")))
    expect(deepest).toBe(8)
  })
})

it("a fingerprint ignores a column past 200, where code is minified", () => {
  const at = (column: number) => {
    const error = new TypeError("crash")
    error.stack = `TypeError: crash\n    at a (/app/main.js:2:${column})`
    return Report.snapshot(Report.from(error)).fingerprint
  }
  expect(at(199)).not.toBe(at(200))
  expect(at(201)).toBe(at(202))
})

describe("the search for secrets", () => {
  it("reads 256 members of a foreign error", () => {
    const messageBehind = (depth: number) => {
      const held = times(depth).reduce((inner: unknown) => ({ inner }), Redacted.make("zebra7731"))
      return Report.rootCause(Object.assign(new Error("refused zebra7731"), { held })).message
    }
    expect([messageBehind(100), messageBehind(300)]).toEqual(["refused <scrubbed>", "refused zebra7731"])
  })

  it("does not follow a cycle in the fields beside an error's cause", () => {
    class Stored extends Schema.TaggedError<Stored>()("Stored", {
      row: Schema.Unknown,
      pin: Sensitivity.Confidential(Schema.String),
      cause: Schema.Unknown
    }) {}
    const row: Record<string, unknown> = {}
    row.self = row
    const error = new Stored({ row, pin: "zebra7731", cause: new Error("root") })
    expect(Report.rootCause(error).message).toBe("root")
  })
})
