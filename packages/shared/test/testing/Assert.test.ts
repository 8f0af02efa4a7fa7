import { result } from "#major"
import { describe, expect, it } from "vitest"
import { Effect, Exit } from "effect"
import { Fault, Report } from "faultline"
import { Assert } from "faultline/testing"
import { CardDeclined, declined, StorageFailed } from "../fixtures/reasons.ts"

const failing = Effect.fail(new TypeError("no row")).pipe(
  Fault.intoAs(() => new StorageFailed({ table: "cards" })),
  Fault.doing("load card"),
  Fault.wrapAs(() => declined()),
  Fault.doing("pay")
)

const exit = Effect.runSyncExit(failing)

const thrownBy = (f: () => void): any => {
  try {
    f()
  } catch (error) {
    return error
  }
  return undefined
}

describe("Assert", () => {
  const forms = {
    exit,
    result: Effect.runSync(result(failing)),
    cause: Exit.isFailure(exit) && exit.cause,
    error: Effect.runSync(Effect.flip(failing)),
    snapshot: Report.fromSnapshot(Report.snapshot(Report.from(exit)))
  }

  it.each(Object.entries(forms))("accepts what is true of a failure as %s", (_, failure) => {
    expect(() => {
      Assert.code(failure, CardDeclined)
      Assert.code(failure, "billing.card_declined")
      Assert.kind(failure, "failed_precondition")
      Assert.path(failure, ["pay", "load card"])
      Assert.chain(failure, [CardDeclined, "storage.failed", TypeError])
    }).not.toThrow()
  })

  it.each([
    [() => Assert.code(exit, StorageFailed), 'code "storage.failed", but it is "billing.card_declined"'],
    [() => Assert.kind(exit, "io"), 'kind "io", but it is "failed_precondition"'],
    [() => Assert.path(exit, ["load card", "pay"]), 'but it is ["pay","load card"]'],
    [
      () => Assert.chain(exit, [CardDeclined]),
      'but it is ["billing.card_declined","storage.failed","TypeError"]'
    ]
  ])("says what differs, with the report: %#", (assert, text) => {
    const error = thrownBy(assert)
    expect(error.name).toBe("AssertionError")
    expect(error.message).toContain(text)
    expect(error.message).toContain("no row")
    expect(error.message).not.toContain("CANARY")
    expect(error.actual).not.toEqual(error.expected)
  })

  it.each([
    [Exit.succeed(1), "the effect succeeded"],
    [Effect.runSync(result(Effect.void)), "the effect succeeded"],
    [failing, "has not run"],
    [Promise.resolve(), "Await it"],
    [undefined, "got undefined"]
  ])("does not take a success for an internal failure: %#", (value, text) => {
    expect(() => Assert.kind(value, "internal")).toThrow(text)
  })

  it("sees a reason that became a defect as internal", () => {
    expect(() => Assert.code(Exit.die(declined()), CardDeclined)).toThrow("internal")
  })
})
