import { describe, expect, it } from "@effect/vitest"
import { captureStack, locationOf, stackLines } from "../../src/values/stack.ts"

const formatted = (message: string) => {
  const error = new Error(message)
  expect(error.stack).toContain(message)
  return error
}

const expectOwnFrames = (holder: unknown) => {
  const lines = stackLines(holder)
  expect(lines[0]).toMatch(/^formatted \(.*stackLines\.test\.ts:\d+:\d+\)$/)
  expect(lines.join()).not.toContain("CANARY")
}

describe("stackLines", () => {
  const fake = "failed\n    at CANARY (/app/a.js:1:1)"

  it.each(["", "a", "at", "Error", "x\nparams: CANARY", fake, `${fake}\n`, `${"x".repeat(200_000)}${fake}`])(
    "gives the frames alone for message %#",
    (message) => expectOwnFrames(formatted(message))
  )

  it("gives the frames alone after the message was changed", () => {
    expectOwnFrames(Object.assign(formatted(fake), { message: `while saving: ${fake}` }))
    expectOwnFrames(Object.assign(formatted(fake), { message: `${fake} (twice)` }))
    for (const old of [
      "x\nparams: CANARY",
      "x\n    at CANARY",
      "x\n    at CANARY 10:30:00",
      `${fake}\nmore`
    ]) {
      for (const message of ["other", "", undefined, "x"])
        expectOwnFrames(Object.assign(formatted(old), { message }))
    }
  })

  it("stops before an appended cause", () => {
    const error = formatted("outer")
    error.stack += `\nCaused by: ${fake}`
    expectOwnFrames(error)
  })

  it("gives nothing for a stack that is only a message", () => {
    for (const message of [fake, "CANARY@db:5432", "x\nCANARY@db:5432"]) {
      expect(stackLines({ name: "Error", message, stack: `Error: ${message}` })).toEqual([])
      expect(stackLines({ name: "Error", message, stack: message })).toEqual([])
    }
    expect(stackLines({ name: "Error", message: "new", stack: "Error: x\nCANARY@db:5432" })).toEqual([])
  })

  it("reads a holder that is no error", () => {
    const capture = () => captureStack(capture)
    expect(stackLines(capture())[0]).toContain("stackLines.test.ts")
  })

  it("keeps V8's frames without a file", () => {
    const frames = ["Array.map (<anonymous>)", "async Promise.all (index 0)", "f (C:\\app\\a.js:1:2)"]
    const stack = ["Error: x", ...frames].join("\n    at ")
    expect(stackLines({ message: "x", stack })).toEqual(frames)
    expect(stackLines({ stack })).toEqual(frames)
  })

  it("reads the forms of JavaScriptCore and SpiderMonkey", () => {
    const stack =
      "pay@https://a.test/@x/a.js:1:2\nmap@[native code]\nasync*run/<@file:///b.js:3:4\n@file:///b.js:5:6\n"
    expect(stackLines({ name: "Error", message: "pay", stack })).toEqual([
      "pay (https://a.test/@x/a.js:1:2)",
      "map ([native code])",
      "async*run/< (file:///b.js:3:4)",
      "file:///b.js:5:6"
    ])
  })

  it("is bounded, and takes any value", () => {
    const stack = `Error: x${"\n    at f (/a.js:1:1)".repeat(1_000_000)}`
    for (const message of ["x", "other"]) expect(stackLines({ message, stack }).length).toBe(1000)
    for (const value of [null, "text", { stack: 1 }]) expect(stackLines(value)).toEqual([])
  })
})

it.each(["core", "shared", "effect"])("takes an application's own packages/%s/src for its code", (name) => {
  const own = new URL("../../src/values/stack.ts", import.meta.url).href
  const theirs = `/srv/shop/packages/${name}/src/pay.ts:3:9`
  expect(locationOf([`captureStack (${own}:1:1)`, `pay (${theirs})`])).toBe(theirs)
})
