import { getCurrentVersion } from "effect/ModuleVersion"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { type Edit, withChangedEffect } from "../../../shared/test/fixtures/withChangedEffect.ts"

const run = (scene: string, ...edits: ReadonlyArray<Edit>) =>
  withChangedEffect(join(import.meta.dirname, "service.mjs"), scene, edits)

it("the probes print nothing", async () => expect(await run("start")).toBe(""))

it("a second copy of Effect is guarded", async () => expect(await run("copy")).toContain("app:<scrubbed>@db"))

describe("refuses, and names the version, when Effect", () => {
  it.each<[change: string, scene: string, what: string, edit: Edit]>([
    ["renames getLoggers", "log", "reach the fibers", ["getLoggers\\(", "loggersOf("]],
    [
      "bypasses getLoggers",
      "log",
      "guard the loggers",
      ["this\\.getLoggers\\(\\)", "this.getFiberRef(currentLoggers)"]
    ],
    [
      "reads the tracer in another way",
      "log",
      "guard the loggers and the tracer",
      [
        "fiber\\.getFiberRef\\((defaultServices\\.currentServices)\\)",
        "fiberRefs.getOrDefault(fiber.getFiberRefs(), $1)",
        "core-effect"
      ]
    ],
    [
      "has a second copy that differs",
      "copy",
      "guard the loggers of a second copy",
      ["getLoggers\\(", "loggersOf(", "?copy"]
    ],
    [
      "renames the marks of a span's proxy",
      "log",
      "find the error behind",
      ["effect/SpanAnnotation", "effect/InSpan"]
    ],
    ["renames the mark of Redacted", "log", "recognise a Redacted", ['"effect/Redacted"', '"effect/Hidden"']],
    [
      "walks a group's middleware in another way",
      "api",
      "find the policy",
      ["middleware\\.forEach\\(", ";[...middleware].forEach(", "HttpApiBuilder"]
    ],
    ["renames an API's retrieve", "api", "put its boundary", ["\\bretrieve\\b", "current", "HttpApiBuilder"]]
  ])("%s", async (_, scene, what, edit) => {
    expect(await run(scene, edit)).toMatch(
      new RegExp(`refused: Faultline cannot ${what}.* on Effect ${getCurrentVersion()}`)
    )
  })
})

it("masks and scrubs Effect's own errors when it renames their marks", async () => {
  const printed = await run(
    "api",
    ['"effect/ConfigError"', '"effect/Setting"'],
    ['"@effect/platform/HttpServerError', '"@effect/platform/Miss']
  )
  expect(printed).toContain("answered 500")
  expect(printed).toContain("app:<scrubbed>@db")
})
