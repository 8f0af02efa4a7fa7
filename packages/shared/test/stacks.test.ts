import { withoutRuntime } from "#core/values"
import { Effect } from "effect"
import { Fault, Governance, Reasons, Report } from "faultline"
import { describe, expect, it } from "vitest"

type Capture = NonNullable<Governance.Options["capture"]>

const connect = () => new Error("connect ECONNREFUSED")
const unavailable = () => new Reasons.Unavailable()

const snapshotOf = (effect: Effect.Effect<unknown, unknown>, capture: Capture = "masked") =>
  Effect.runPromise(
    Effect.map(Effect.exit(effect), (exit) => Report.snapshot(Report.from(exit))).pipe(
      Effect.provide(Governance.layer({ service: "shop", capture }))
    )
  )
const linksOf = async (...args: Parameters<typeof snapshotOf>) =>
  (await snapshotOf(...args)).failures![0]!.links

const wrapped = Effect.failSync(connect).pipe(Fault.intoAs(unavailable))
const here = expect.stringContaining("stacks.test.ts")

describe("a report's stacks", () => {
  it("have the application's frames, and none of Effect, Faultline or Node", async () => {
    const [, root] = await linksOf(wrapped)
    expect(root!.stack![0]).toContain("connect")
    expect(root!.stack).toEqual(root!.stack!.map(() => here))
  })

  it("give a reason only its location over a source with a stack", async () => {
    const made = Effect.failSync(connect).pipe(Fault.intoAs(() => Reasons.Unavailable.make({})))
    const given = Effect.failSync(() => new Reasons.Unavailable({ cause: connect() } as {}))
    for (const effect of [wrapped, made, given]) {
      const [reason, root] = await linksOf(effect)
      expect([reason!.stack, reason!.location, root!.location]).toEqual([undefined, here, here])
    }
  })

  it("give a reason its stack when the source's leads nowhere", async () => {
    const inNode = Object.assign(connect(), { stack: "Error: connect ECONNREFUSED\n    at f (node:net:1:1)" })
    for (const source of ["refused", inNode]) {
      const [reason, root] = await linksOf(Effect.fail(source).pipe(Fault.intoAs(unavailable)))
      expect([reason!.stack, root!.stack]).toEqual([[here], undefined])
    }
  })

  it("are whole with `capture: all`, under the same fingerprint", async () => {
    const [short, whole] = [await snapshotOf(wrapped), await snapshotOf(wrapped, "all")]
    for (const { stack } of whole.failures![0]!.links)
      expect(stack!.join()).toMatch(/node_modules.effect|remap /)
    expect(short.fingerprint).toBe(whole.fingerprint)
  })

  it("leave the engine's settings as they were, also when a mapper throws", async () => {
    const settings = () => Object.getOwnPropertyDescriptors(Error)
    const depth = () => unavailable().stack!.split("\n").length
    const before = settings()
    await linksOf(
      Effect.failSync(connect).pipe(Fault.intoAs((): never => JSON.parse(String(unavailable())) as never))
    )
    expect(settings()).toEqual(before)
    expect(depth()).toBeGreaterThan(3)
  })

  it("keep dependencies, a workspace's own packages, and the built-ins that those call", () => {
    const kept = [
      "JSON.parse (<anonymous>)",
      "parse (/app/node_modules/pg/lib/client.js:1:1)",
      "load (/app/packages/core/src/orders.ts:1:1)",
      String.raw`C:\app\node_modules\effect-extras\a.js:1:1`
    ]
    const dropped = [
      "Generator.next (<anonymous>)",
      "run (file:///app/node_modules/.pnpm/effect@4.2.1/node_modules/effect/dist/a.js:1:1)",
      String.raw`C:\app\node_modules\@effect\platform\a.js:1:1`,
      "remap (/app/node_modules/faultline/dist/a.js:1:1)",
      "process.processTicksAndRejections (node:internal/process/task_queues:1:1)"
    ]
    const remembered = Object.freeze([...kept, ...dropped])
    for (const stack of [[...remembered], remembered, remembered]) expect(withoutRuntime(stack)).toEqual(kept)
  })
})
