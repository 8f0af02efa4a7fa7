import assert from "node:assert/strict"
import { inspect, isDeepStrictEqual, types } from "node:util"
import { Effect, Option, Redacted, Schema } from "effect"
import { Fault, Reason, Reasons, Report, Sensitivity } from "faultline"
import { describe, expect, it } from "vitest"
import { Defect, type Made, reason, S, toJson, union } from "./majors.ts"

const { Confidential, Internal, Private, Public } = Sensitivity
const Text = Schema.String

const messages = (failure: unknown) => Report.links(failure).map((link) => link.message)
const answer = (failure: unknown, audience: Sensitivity.Audience = "public") =>
  Report.snapshot(Report.from(failure), { audience }).problem
const operatorText = (failure: unknown) => JSON.stringify(Report.snapshot(Report.from(failure)))
const failureOf = <E>(effect: Effect.Effect<unknown, E>) => Effect.runSync(Effect.flip(effect))
const chain = () => new Error("fetch failed", { cause: new Error("socket closed") })

describe("a message field", () => {
  const Sync = reason("Sync", { message: Text, card: Schema.optional(Confidential(Text)) })

  it("is for operators and for code, and reaches no caller", () => {
    const error = new Sync({ message: "shard 7 is behind" })
    expect([error.message, String(error), messages(error)]).toEqual([
      "shard 7 is behind",
      "Sync: shard 7 is behind",
      ["shard 7 is behind"]
    ])
    expect(error.stack).toContain("Sync: shard 7 is behind")
    const shown = [answer(error), answer(error, "owner"), error, Object.entries(error)]
    expect(JSON.stringify(shown)).not.toContain("shard")
    expect(() => toJson(Sync, error)).toThrow("holds more than callers may see")
  })

  it("is scrubbed of credentials and of the reason's confidential values", () => {
    const error = new Sync({ message: "card-7Qx2 at postgres://app:hunter2@db/x", card: "card-7Qx2" })
    expect(error.message).toBe("<scrubbed> at postgres://app:<scrubbed>@db/x")
    expect(inspect(error, { showHidden: true, customInspect: false }) + operatorText(error)).not.toMatch(
      /7Qx2|hunter2/
    )
  })

  it("is the detail if it is Public, data for the owner if Private, and nobody's if Confidential", () => {
    const made = (label: typeof Public | typeof Private | typeof Confidential) =>
      new (reason("Said", { message: label(Text) }))({ message: "try later" })
    expect(answer(made(Public))).toMatchObject({ detail: "try later", data: { message: "try later" } })
    expect(JSON.stringify(answer(made(Private)))).not.toContain("try later")
    expect(answer(made(Private), "owner").data).toEqual({ message: "try later" })
    expect(made(Confidential).message).toBe("The Said")
    expect(operatorText(made(Confidential))).not.toContain("try later")
  })

  it("loses what an adapter drops from the message that it copies", () => {
    const cause = new SyntaxError(`Unexpected token 'p', "private words" is not valid JSON`)
    const error = new (reason("Parse", { message: Text, cause: Defect }))({
      message: `Bad: ${cause.message}`,
      cause
    })
    expect(error.message).toMatch(/^Bad: /)
    expect(error.message + operatorText(error)).not.toContain("private words")
  })
})

describe("a class's own message", () => {
  const fields = { action: Public(Text), user: Text, pin: Confidential(Text) }
  const values = { action: "read", user: "ann", pin: "pin-90817" }

  class ByGetter extends reason("Denied", fields) {
    override get message() {
      return `${this.user} may not ${this.action} with ${this.pin}`
    }
  }
  class ByField extends reason("Denied", fields) {
    override readonly message = `${this.user} may not ${this.action} with ${this.pin}`
  }
  class ByConstructor extends reason("Denied", fields) {
    constructor(given: typeof values) {
      super(given)
      this.message = `${given.user} may not ${given.action} with ${given.pin}`
    }
  }
  class Inheriting extends ByField {}

  it.each([ByGetter, ByField, ByConstructor, Inheriting])("is Internal text, also on a copy: %#", (Class) => {
    const made = new Class(values)
    const copied = failureOf(Effect.fail(made).pipe(Fault.doing("open"), Effect.withSpan("s")))
    for (const error of [made, copied]) {
      expect(error).toBeInstanceOf(Class)
      expect(error.message).toMatch(/^ann may not read with <(confidential|scrubbed)>$/)
      expect(messages(error)).toEqual([error.message])
      expect(Object.entries(error)).toEqual([
        ["_tag", "Denied"],
        ["action", "read"]
      ])
      expect(JSON.stringify([error, answer(error)])).not.toContain("ann")
      expect(inspect(error) + error.stack + operatorText(error)).not.toContain("90817")
    }
    expect(Object.prototype.toString.call(made)).toBe("[object Error]")
    expect(
      failureOf(
        Effect.gen(function* () {
          return yield* made
        })
      ).user
    ).toBe("ann")
  })

  it("holds no part of a confidential field that a getter cuts up", () => {
    class Cut extends reason("Cut", fields) {
      override get message() {
        return this.pin.slice(4, 8)
      }
    }
    expect(new Cut(values).message).not.toContain("9081")
  })

  it("leaves a class that only mentions the word a native error", () => {
    class Talking extends reason("Talking", fields) {
      describe() {
        const message = this.message
        return { message, cause: this.cause }
      }
    }
    expect(types.isNativeError(new Talking(values))).toBe(true)
  })

  class Db extends reason("Db", { cause: Reason.unchecked<Error>() }) {
    override get message() {
      return `db: ${(this.cause as Error).message}`
    }
  }

  it("can read its cause, down a chain of any length", () => {
    const root = new Error("postgres://app:hunter2@db/x")
    expect(new Db({ cause: new Db({ cause: root }) }).message).toBe("db: db: postgres://app:<scrubbed>@db/x")
    const long = Array.from({ length: 500 }).reduce<Error>((cause) => new Db({ cause }), root)
    expect(Report.rootCause(long).message).toBe("postgres://app:<scrubbed>@db/x")
  })

  it("gives way to the title if the getter throws", () => {
    expect(new Db({ cause: undefined }).message).toBe("The Db")
  })
})

describe("a cause", () => {
  const Sync = reason("Sync", { cause: Schema.optional(Defect) })
  const Bare = reason("Bare", {})
  class Assigning extends Bare {
    constructor(cause: unknown) {
      super()
      this.cause = cause
    }
  }
  class Defining extends Bare {
    override readonly cause = chain()
  }
  const holding = (schema: unknown, held: unknown) => new (reason("Holder", { held: schema }))({ held })

  it.each<[string, () => Made]>([
    ["a field", () => new Sync({ cause: chain() })],
    ["beside the fields", () => new Bare({ cause: chain() })],
    ["assigned", () => Object.assign(new Bare(), { cause: chain() })],
    [
      "assigned after a span",
      () => Object.assign(failureOf(Effect.withSpan(Effect.fail(new Bare()), "s")), { cause: chain() })
    ],
    ["assigned by the constructor", () => new Assigning(chain())],
    ["a class field", () => new Defining()],
    ["in another field", () => holding(Defect, chain())],
    ["deep in a Public field", () => holding(Public(Schema.Unknown), { tried: [{ error: chain() }] })],
    [
      "given to wrapAs's reason too",
      () => failureOf(Fault.wrapAs(Effect.fail(chain()), (cause) => new Sync({ cause })))
    ]
  ])("is the source, with its chain, when it is %s", (_, make) => {
    const error = make()
    expect(messages(error).slice(1)).toEqual(["fetch failed", "socket closed"])
    expect(error.cause).toMatchObject({ message: "fetch failed", cause: { message: "socket closed" } })
    expect(JSON.stringify([error, Object.entries(error), answer(error, "owner")])).not.toContain("fetch")
  })

  it("is a scrubbed stand-in, and Report.find gives the original", () => {
    class Gateway extends Error {
      readonly _tag = "Gateway"
    }
    const cause = new Gateway("at postgres://app:hunter2@db/x")
    const error = new Sync({ cause })
    expect(error.cause).toMatchObject({ _tag: "Gateway", message: "at postgres://app:<scrubbed>@db/x" })
    expect(Option.getOrThrow(Report.find(error, Gateway))).toBe(cause)
  })

  it("may be a text, plain data or absent", () => {
    expect([new Sync({ cause: "timed out" }).cause, new Sync().cause]).toEqual(["timed out", undefined])
    const data = new Sync({ cause: { status: 503, password: "hunter2" } })
    expect([data.cause, messages(data)]).toEqual([{ status: 503, password: "<scrubbed>" }, ["The Sync"]])
  })

  it("is an ordinary field if it has a label", () => {
    const made = (field: unknown) => new (reason("Login", { cause: field }))({ cause: "wrong-password" })
    expect([made(Public(Text)).cause, answer(made(Public(Text))).data]).toEqual([
      "wrong-password",
      { cause: "wrong-password" }
    ])
    expect([made(Internal(Text)).cause, messages(made(Internal(Text)))]).toEqual([
      "wrong-password",
      ["The Login"]
    ])
    expect(made(Confidential(Text)).cause).toBe("<confidential>")
  })

  it("is never taken from under a confidential label", () => {
    const failures = [
      holding(Confidential(Defect), chain()),
      holding(Schema.Struct({ inner: Confidential(Schema.Unknown) }), { inner: [chain()] }),
      holding(Schema.Unknown, Redacted.make(chain())),
      new (reason("Sealed", { cause: Confidential(Defect) }))({ cause: chain() })
    ]
    for (const error of failures)
      expect(operatorText(error) + inspect(error.cause)).not.toMatch(/fetch|socket/)
  })

  it("lists every error of a field", () => {
    const error = holding(Schema.Array(Defect), [new Error("one"), new Error("two")])
    expect(messages(error).sort()).toEqual(["The Holder", "one", "two"])
  })

  it("keeps the earlier source when one is assigned, and only the last of those", () => {
    const error = new Sync({ cause: new Error("given") })
    for (const text of ["first", "second"]) error.cause = new Error(text)
    const standIn = error.cause
    error.cause = standIn
    error.cause = error
    expect(messages(error).sort()).toEqual(["The Sync", "given", "second"])
  })

  it("is not changed on a shared instance by an operator", () => {
    const shared = new Sync({ cause: new Error("given") })
    failureOf(Fault.wrapAs(Effect.fail(new Error("other")), () => shared))
    expect(messages(shared)).toEqual(["The Sync", "given"])
  })
})

it("a field named name is readable, and the tag still names the error", () => {
  const error = new (reason("Taken", { name: Text }))({ name: "ann" })
  expect([error.name, String(error), Report.links(error)[0]?.name]).toEqual([
    "ann",
    "Taken: The Taken",
    "Taken"
  ])
  expect(JSON.stringify([error, answer(error)])).not.toContain("ann")
  expect(answer(new (reason("Taken", { name: Public(Text) }))({ name: "ann" })).data).toEqual({ name: "ann" })
  expect(() => reason("Taken", { name: Confidential(Text) })).toThrow("cannot be confidential")
})

describe("a reason in a field", () => {
  const Quota = reason("Quota", { limit: Public(S.Number), plan: Text, owner: Private(Text) })
  const Down = reason("Down", { host: Public(Text) }, { kind: "unavailable" })
  const quota = new Quota({ limit: 4321, plan: "gold", owner: "ann" })
  const Ai = reason("Ai", { reason: Public(union(Quota, Down)) })

  it("reaches callers by its own labels, and operators as the source", () => {
    const error = new Ai({ reason: quota })
    expect(error.reason).toBe(quota)
    expect(answer(error).data).toEqual({ reason: { _tag: "Quota", limit: 4321 } })
    expect(answer(error, "owner").data).toEqual({ reason: { _tag: "Quota", limit: 4321, owner: "ann" } })
    expect(Report.links(error)[1]).toMatchObject({ code: "x.quota", fields: { values: { plan: "gold" } } })
  })

  it("stays with operators if it is masked, or the schema does not name its class", () => {
    expect(answer(new Ai({ reason: new Down({ host: "db-7" }) })).data).toBeUndefined()
    expect(
      answer(new (reason("Any", { reason: Public(Schema.Unknown) }))({ reason: quota })).data
    ).toBeUndefined()
  })
})

describe("deep equality", () => {
  const Missing = reason("Missing", { id: Schema.Unknown, pin: Schema.optional(Confidential(Text)) })
  const make = (id: unknown, pin = "pin-1") => new Missing({ id, pin })

  it.each([
    ["an Internal field", make({ at: [2] })],
    ["a Confidential field", make({ at: [1] }, "pin-2")]
  ])("tells reasons apart by %s", (_, other) => {
    const one = make({ at: [1] })
    const inSpan = (error: Made) => failureOf(Effect.withSpan(Effect.fail(error), "s"))
    expect(one).not.toEqual(other)
    expect({ errors: [one] }).not.toStrictEqual({ errors: [other] })
    expect(inSpan(one)).not.toEqual(other)
    expect([isDeepStrictEqual(one, other), isDeepStrictEqual(inSpan(one), inSpan(other))]).toEqual([
      false,
      false
    ])
    expect(() => assert.deepStrictEqual(one, other)).toThrow(/^(?![^]*pin-)/)
  })

  it("holds for equal fields, whatever context one has", () => {
    const copied = failureOf(Fault.doing(Effect.fail(make(new Map([[1, new Date(0)]]))), "find"))
    expect(copied).toStrictEqual(make(new Map([[1, new Date(0)]])))
    assert.deepStrictEqual(copied, make(new Map([[1, new Date(0)]])))
    assert.deepStrictEqual(new Reasons.NotFound({ detail: undefined }), new Reasons.NotFound())
  })

  it("gives the fields to no other reader", () => {
    const error = make("id-1")
    expect(error.cause).toBeUndefined()
    expect([...(error as Iterable<unknown>)]).toHaveLength(1)
    expect(Object.getOwnPropertySymbols(error)).toEqual([])
  })
})
