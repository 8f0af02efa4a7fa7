import { Config, ConfigProvider, Effect, Layer, Redacted } from "effect"
import { Governance, Report } from "faultline"
import { describe, expect, it, onTestFinished, vi } from "vitest"

/** The few names that the majors spell differently. */
const either = { ...Config, ...ConfigProvider, ...Effect } as Record<string, any>
const redacted: (name: string) => Config.Config<Redacted.Redacted> = either.Redacted ?? either.redacted

const read = <A>(config: Config.Config<A>, settings: object): A =>
  Effect.runSync(
    either.withConfigProvider?.(config, either.fromJson(settings)) ??
      Effect.provideService(config, either.ConfigProvider, either.fromUnknown(settings))
  ) as A

/** What operators get of a library's error that quotes the text. */
const shown = (text: string, scrub: Governance.Options["scrub"] = []) =>
  Effect.runSync(
    Effect.sync(() => Report.rootCause(new Error(`refused ${text} twice`)).message).pipe(
      Effect.provide(Governance.layer({ service: "shop", scrub }))
    )
  )

const gone = "refused <scrubbed> twice"

describe("a Redacted that a Config gave is scrubbed from every report", () => {
  it("whatever its name, though it was read before any layer was made", () => {
    const value = read(redacted("MAILER"), { MAILER: "otter41basalt" })
    expect(Redacted.value(value)).toBe("otter41basalt")
    expect(shown("otter41basalt")).toBe(gone)
  })

  it("inside other configs, whose plain values stay", () => {
    const host = Config.map(Config.succeed("db.example"), (name) => ({ name }))
    const config = Config.nested(Config.all({ host, login: Config.option(redacted("LOGIN")) }), "DB")
    read(config, { DB: { LOGIN: "otter42basalt" } })
    expect(shown("otter42basalt db.example")).toBe("refused <scrubbed> db.example twice")
  })

  it("when the config itself unwraps it", () => {
    const config = Config.map(redacted("MAIL_API_KEY"), Redacted.value)
    expect(read(config, { MAIL_API_KEY: "otter43basalt" })).toBe("otter43basalt")
    expect(shown("otter43basalt")).toBe(gone)
  })

  it("but only the password of a connection string", () => {
    read(redacted("DB"), { DB: "postgres://app:otter44basalt@orders-primary.eu-west-1.db.example.com/x" })
    expect(shown("otter44basalt by orders-primary.eu-west-1.db.example.com")).toBe(
      "refused <scrubbed> by orders-primary.eu-west-1.db.example.com twice"
    )
  })
})

it("keeps no Redacted that a request made", () => {
  Redacted.make("otter45basalt")
  expect(shown("otter45basalt")).toBe("refused otter45basalt twice")
})

it("leaves a missing setting to fail, or to take its default", () => {
  expect(() => read(redacted("ABSENT"), {})).toThrow(/ABSENT/)
  expect(read(Config.withDefault(redacted("ABSENT"), 7), {})).toBe(7)
})

it("reads the environment when the layer is built", () => {
  onTestFinished(() => void vi.unstubAllEnvs())
  vi.stubEnv("SMTP_PASSWORD", "otter46basalt")
  expect(shown("otter46basalt")).toBe(gone)
})

it("refuses to start when Effect runs a Config past the hook", () => {
  const prototype = Object.getPrototypeOf(Config.succeed(0))
  const method = "commit" in prototype ? "commit" : "~effect/Effect/evaluate"
  const bypass = vi.spyOn(prototype, method).mockReturnValue(Effect.void)
  onTestFinished(() => bypass.mockRestore())
  const build = Effect.scoped(Layer.build(Governance.layer({ service: "shop" })))
  expect(() => Effect.runSync(build)).toThrow(/cannot see what Config reads/)
})

it("scrubs personal data only when the layer asks for it", () => {
  expect(shown("ada@example.com", [/acme_\d+/, "personal-data"])).toBe(gone)
  expect(shown("ada@example.com")).toBe("refused ada@example.com twice")
})
