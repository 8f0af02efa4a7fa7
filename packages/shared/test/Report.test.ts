import { it } from "#major"
import { describe, expect } from "vitest"
import { Cause, Effect, Option } from "effect"
import { Fault, Governance, Reasons, Report } from "faultline"
import { sized } from "../../../test/support/huge.ts"
import { answer, combine, operatorJson, reportOf } from "./fixtures/answers.ts"
import { CardDeclined, declined, StorageFailed } from "./fixtures/reasons.ts"

const times = (count: number) => Array.from({ length: count }, (_, index) => index)
const repeat = (
  count: number,
  start: Effect.Effect<never, unknown>,
  step: (effect: Effect.Effect<never, unknown>, index: number) => Effect.Effect<never, unknown>
) => Effect.runSyncExit(times(count).reduce(step, start))

describe("the tree", () => {
  it.effect("holds a typed failure and the finalizer that died after it", () =>
    Effect.gen(function* () {
      const report = yield* reportOf(
        Effect.fail(declined()).pipe(
          Effect.ensuring(Effect.die(new Error("rollback failed"))),
          Fault.doing("pay")
        )
      )
      // The majors differ in which of the two comes first.
      expect(
        Report.links(report)
          .map((link) => link.message)
          .sort()
      ).toEqual(["Order o-17 was not paid", "rollback failed"])
      expect(answer(report).status).toBe(500)
    })
  )

  it("follows a Cause or a report that is another error's cause", () => {
    const inner = combine(Cause.fail(declined()), Cause.die(new TypeError("beside")))
    for (const cause of [inner, Report.from(inner)]) {
      const outer = new Error("outer", { cause })
      expect(Report.links(outer).map((link) => link.name)).toEqual(["Error", "CardDeclined", "TypeError"])
      expect(
        [Report.find(outer, CardDeclined), Report.find(outer, TypeError), Report.find(outer, RangeError)].map(
          Option.isSome
        )
      ).toEqual([true, true, false])
    }
  })

  it("finds the root cause under aggregates, however deeply they nest", () => {
    const nested = times(500).reduce((inner: Error) => new AggregateError([inner], "one"), new Error("root"))
    expect(Report.rootCause(nested).message).toBe("root")
    const loop = new AggregateError([new Error("first"), new Error("second")], "many")
    loop.errors.push(loop)
    expect([Report.rootCause(loop).message, Report.links(loop).length]).toEqual(["first", 4])
  })

  it("says so when there was no failure to report", () => {
    expect(Report.rootCause(Cause.empty).message).toContain("empty Cause")
  })
})

describe("the limits", () => {
  it("keep both ends of a long chain, and count the rest", () => {
    const length = sized(100_000)
    const chain = times(length).reduce(
      (cause: unknown, index) => ({ name: "Link", message: `${index}`, cause }),
      new RangeError("root")
    )
    const links = Report.links(chain)
    expect([links.length, links[0]!.message, links.at(-1)!.message, links[32]!.omitted]).toEqual([
      64,
      `${length - 1}`,
      "root",
      { links: length - 63 }
    ])
    expect(Option.isSome(Report.find(chain, RangeError))).toBe(true)
  })

  it("scrub a secret that only an omitted link knew", () => {
    const exit = repeat(200, Effect.fail(new Error("root CANARY-card")), (effect, index) =>
      Fault.wrapAs(effect, () => (index === 100 ? declined() : new Reasons.Conflict()))
    )
    expect(Report.rootCause(exit).message).toBe("root <scrubbed>")
  })

  it("end a chain that a getter makes up as it goes", () => {
    const endless = (): object => ({
      message: "again",
      get cause() {
        return endless()
      }
    })
    expect(Report.links(endless())).toHaveLength(64)
  })

  it("keep the first and last frames, and count the rest", () => {
    const [link] = Report.links(
      repeat(20_000, Effect.fail(declined()), (effect, index) => Fault.doing(effect, `step ${index}`))
    )
    expect([
      link!.frames!.length,
      link!.frames![0]!.action,
      link!.frames!.at(-1)!.action,
      link!.omitted
    ]).toEqual([128, "step 19999", "step 0", { frames: 19_872 }])
  })

  it("keep the failure that decides among too many", () => {
    const cause = combine(
      ...times(999).map((id) => Cause.fail(declined(`o-${id}`))),
      Cause.die(new Error("bug"))
    )
    const { failures, omittedFailures } = Report.snapshot(Report.from(cause))
    expect([failures!.length, omittedFailures, failures![0]!.links[0]!.message]).toEqual([100, 900, "bug"])
  })

  it("keep a snapshot small enough to be read back, with its root cause", () => {
    const text = "x ".repeat(5000)
    const heavy = repeat(63, Effect.fail(new Error("root")), (effect) =>
      times(30).reduce(
        (inner) => Fault.doing(inner, "step", { text }),
        Fault.wrapAs(effect, () => new StorageFailed({ table: text }))
      )
    )
    expect(Buffer.byteLength(operatorJson(heavy))).toBeLessThanOrEqual(1024 * 1024)
    expect(Report.rootCause(heavy).message).toBe("root")
  })

  it.effect("can be set on the layer", () =>
    Effect.gen(function* () {
      const chain = times(9).reduce((cause: Error) => new Error("link", { cause }), new Error("root"))
      expect(Report.links(chain).map((link) => link.message)).toEqual(["link", "root"])
    }).pipe(Effect.provide(Governance.layer({ service: "test", limits: { links: 2 } })))
  )
})

describe("the fingerprint", () => {
  const thrownAt = (stack: string, id: string, action = "load order") => {
    const error = Object.assign(new TypeError(`no ${id}`), { stack: `TypeError: no ${id}\n    at ${stack}` })
    return Report.fingerprint(
      Effect.runSyncExit(
        Effect.fail(error).pipe(
          Fault.doing(`${action} ${id}`, { id }),
          Fault.intoAs(() => declined(id))
        )
      )
    )
  }
  const here = thrownAt("load (/srv/app/orders.ts:10:5)", "o-1")

  it("is the same across requests, machines and line shifts", () => {
    expect(here).toMatch(/^[0-9a-f]{16}$/)
    expect(thrownAt("load (file:///C:/build/dist/orders.js:99:1)", "o-2")).toBe(here)
  })

  it("differs for another place or operation", () => {
    const others = [
      thrownAt("save (/srv/app/orders.ts:10:5)", "o-1"),
      thrownAt("load (/srv/app/users.ts:10:5)", "o-1"),
      thrownAt("load (/srv/app/orders.ts:10:5)", "o-1", "ship order")
    ]
    expect(new Set([here, ...others]).size).toBe(4)
  })

  it("does not change between releases, since stored logs are grouped by it", () => {
    expect(here).toMatchInlineSnapshot(`"9e6bf9cea2f3e787"`)
  })
})
