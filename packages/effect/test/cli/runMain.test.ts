import { setTimeout } from "node:timers/promises"
import { describe, expect, it } from "@effect/vitest"
import { run, uuid } from "./child.ts"

const incidents = (text: string) => new Set(text.match(uuid))

describe.concurrent("a plain program", () => {
  it("succeeds quietly, without the flags that are not its own", async () => {
    const args = ["succeed", "--error-format=json", "a", "--error-detail", "full", "--", "--error-format"]
    expect(await run("plain", args)).toMatchObject({
      code: 0,
      stderr: "",
      stdout: '["a","--","--error-format"]\n'
    })
  })

  it("prints one report on stderr, and exits by the kind", async () => {
    const { code, stderr, stdout } = await run("plain", ["declined"])
    expect({ code, stdout }).toEqual({ code: 65, stdout: "" })
    expect(stderr.split("Order PUBLIC-1 was not paid")).toHaveLength(2)
    expect(stderr).toContain("FOREIGN-text")
    expect(stderr).toContain("Try another card.")
    expect(stderr).not.toMatch(/SECRET-4/)
    expect(stderr).not.toContain("\u001b")
    expect(incidents(stderr).size).toBe(1)
  })

  it("lets a flag beat a variable, and logs once under the same incident on request", async () => {
    const env = { FAULTLINE_FORMAT: "text", LAYER: "json", OPTIONS: '{"log":true}' }
    const { stderr, stdout } = await run("plain", ["declined", "--error-format", "json"], { env })
    const snapshot = JSON.parse(stderr)
    expect(snapshot).toMatchObject({ faultline: 1, boundary: "cli", service: { name: "shop" } })
    expect(JSON.parse(stdout).annotations.incident).toBe(snapshot.incident)
  })

  it("applies the layer's policy to a failure that passed no operator, in colour on request", async () => {
    const env = { OPTIONS: '{"audience":"owner"}', FORCE_COLOR: "1" }
    const { code, stderr } = await run("plain", ["forbidden"], { env })
    expect(code).toBe(66)
    expect(stderr).not.toMatch(/permission/i)
    expect(stderr).toContain("\u001b[")
  })

  it("refuses a bad flag value before it runs", async () => {
    const { code, stderr, stdout } = await run("plain", ["succeed", "--error-detail=loud"])
    expect({ code, stdout }).toEqual({ code: 64, stdout: "" })
    expect(stderr).toContain("--error-detail must be one of: compact, medium, full, submit, debug.")
  })

  it("reports a layer that cannot be built", async () => {
    const { code, stderr, stdout } = await run("plain", ["succeed"], { env: { LAYER: "invalid" } })
    expect({ code, stdout }).toEqual({ code: 78, stdout: "" })
    expect(stderr).toContain("`service` must be a text")
  })

  it("puts a failure and a dying finalizer of the layer in one report", async () => {
    const { code, stderr } = await run("plain", ["declined"], { env: { LAYER: "dies" } })
    expect(code).toBe(70)
    expect(stderr).toContain("PUBLIC-1")
    expect(stderr).toContain("FOREIGN-bug")
    expect(incidents(stderr).size).toBe(1)
  })
})

describe.concurrent("signals", () => {
  it.each([
    ["SIGINT", 130],
    ["SIGTERM", 143]
  ] as const)("%s gives %i after the finalizers", async (signal, code) => {
    const result = await run("plain", ["wait"], {
      drive: (child, printed) => printed("ready").then(() => child.kill(signal))
    })
    expect(result).toMatchObject({ code, stdout: "ready\ncleaned\n", stderr: "" })
  })

  it("a second one ends a finalizer that hangs", async () => {
    const result = await run("plain", ["stuck"], {
      drive: async (child, printed) => {
        await printed("ready")
        child.kill("SIGINT")
        await printed("cleaning")
        child.kill("SIGINT")
      }
    })
    expect(result).toMatchObject({ code: 130, stderr: "Stopped before the clean-up had finished.\n" })
  })

  it.each([
    ["dieOnSignal", "FOREIGN-bug"],
    ["failThenSignal", "PUBLIC-1"]
  ])("the failure of %s is still reported", async (name, text) => {
    const { code, stderr } = await run("plain", [name], {
      drive: (child, printed) => printed("ready").then(() => child.kill("SIGTERM"))
    })
    expect(code).toBe(143)
    expect(stderr).toContain(text)
  })

  it("a failure is reported when two signals cut the layer's release short", async () => {
    const { stderr } = await run("plain", ["declined"], {
      env: { LAYER: "stuck" },
      drive: (child, printed) => printed("cleaning").then(() => child.kill("SIGINT") && child.kill("SIGTERM"))
    })
    expect(stderr).toContain("PUBLIC-1")
  })
})

describe.concurrent("pipes", () => {
  it("a long report and the program's own output reach slow readers whole", async () => {
    const { code, stderr, stdout } = await run("plain", ["huge", "--error-format=json"], {
      drive: async (child, printed) => {
        child.stderr.pause()
        await printed("o")
        child.stdout.pause()
        await setTimeout(500)
        child.stderr.resume()
        await setTimeout(200)
        child.stdout.resume()
      }
    })
    expect(code).toBe(70)
    expect(stdout).toHaveLength(400_003)
    expect(stderr.length).toBeGreaterThan(400_000)
    expect(JSON.parse(stderr).problem.code).toBe("internal")
  })

  it("a closed stderr changes nothing about the exit", async () => {
    const { code } = await run("plain", ["noisy"], {
      drive: (child) => child.stderr.destroy().once("close", () => child.stdin.write("go"))
    })
    expect(code).toBe(65)
  })

  it("a reader that leaves stdout is no crash", async () => {
    const result = await run("plain", ["flood"], {
      drive: (child, printed) => printed("line").then(() => child.stdout.destroy())
    })
    expect(result).toMatchObject({ code: 141, stderr: "" })
  })
})

describe.concurrent("effect/cli", () => {
  it("answers a missing flag with one message and 64", async () => {
    const { code, stderr, stdout } = await run("command", ["show"])
    expect({ code, stdout }).toEqual({ code: 64, stdout: "" })
    expect(stderr.split("Missing required flag: --order")).toHaveLength(2)
    expect(stderr).toContain("shop show --help")
  })

  it("prints the message once when the parser is told not to", async () => {
    const { code, stderr } = await run("command", ["shwo", "--error-format=json"], { env: { RENDER: "no" } })
    expect(code).toBe(64)
    expect(JSON.parse(stderr).problem.detail).toBe('Unknown subcommand "shwo" for "shop". Did you mean show?')
  })

  it("lists the flags in --help, and exits with 0", async () => {
    const { code, stderr, stdout } = await run("command", ["--help"])
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
    expect(stdout).toMatch(/--version[\s\S]*--error-detail[\s\S]*--error-format/)
  })

  it("reports a handler's reason, with the flag that the user gave", async () => {
    const { code, stderr } = await run("command", ["show", "--error-detail", "compact", "--order", "o-1"])
    expect(code).toBe(66)
    expect(stderr).toMatch(/^[^\n]*No order o-1[^\n]*\n$/)
  })

  it("does not repeat an error that the parser has printed", async () => {
    const { code, stderr } = await run("command", ["show", "--order", "mine"])
    expect(code).toBe(1)
    expect(stderr.trim()).toBe("ERROR\n  That order is archived")
  })
})
