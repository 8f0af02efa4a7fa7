import { describe, expect, it } from "@effect/vitest"
import { Result, Schema } from "effect"
import { HttpApi, HttpApiEndpoint, HttpApiError, HttpApiGroup, HttpApiSchema } from "effect/http-api"
import { Rpc } from "effect/rpc"
import { HttpApiBoundary } from "faultline/http-api"
import { readFileSync } from "node:fs"
import * as v3 from "../../../../packages/effect-v3/test/contract.ts"
import { printLock } from "../../src/catalog/Lock.ts"
import { parseLock, toLockFile } from "../../src/catalog/read.ts"
import { compare } from "../../src/check/compare.ts"
import * as v4 from "../fixtures/api/api.ts"
import { reason, surveyOf } from "../surveys.ts"

const stored = readFileSync(new URL("../fixtures/v1-operations.lock.json", import.meta.url), "utf8")
const { Schema: Schema3, ...effect3 } = v3.effect3()

const causesOf = (exports: unknown) =>
  surveyOf(exports)
    .findings.filter(({ rule }) => rule === "cause-exposed")
    .map(({ code, field }) => `${code}:${field}`)

describe.each([
  [4, v4],
  [3, v3]
])("on Effect %i", (_, contract) => {
  it("records each operation's errors, and the reasons that only an operation names", () => {
    const { lock } = surveyOf(contract)
    expect(printLock(lock)).toBe(stored)
    expect(Result.getOrThrow(parseLock(stored))).toEqual(lock)
  })

  it("reads an API that is not governed, and a group without an API", () => {
    expect(Object.fromEntries(surveyOf([contract.Open]).lock.operations!)).toEqual({
      "GET /v1/orders": { reasons: ["orders.gone"], plain: ["Busy"] },
      "POST /v1/pay": { reasons: ["auth.denied"], plain: ["Db", "Legacy"] }
    })
    expect([...surveyOf([contract.Orders]).lock.operations!.keys()]).toEqual(["GET /orders", "POST /pay"])
  })

  it("warns once of a cause, and not of an adopted class behind the boundary", () => {
    expect(causesOf(contract)).toEqual(["Db:cause"])
    expect(causesOf([contract.Rpcs])).toEqual(["Db:cause"])
    expect(causesOf([contract.Open, contract.Policy])).toEqual(["Db:cause", "Legacy:cause"])
  })
})

describe("a field that sends a cause", () => {
  const Tree: Schema.Top = Schema.Struct({ next: Schema.suspend(() => Tree), why: Schema.Defect() })
  const Tree3: any = Schema3.Struct({ next: Schema3.suspend(() => Tree3), why: Schema3.Defect })

  // oxfmt-ignore
  it.each<[name: string, v4: any, v3: any, found: Array<string>]>([
    ["why", Schema.Defect(), Schema3.Defect, ["why"]],
    ["why", Schema.optional(Schema.Defect()), Schema3.optionalWith(Schema3.Defect, { nullable: true }), ["why"]],
    ["why", Schema.Array(Schema.Struct({ inner: Schema.Defect() })), Schema3.Array(Schema3.Struct({ inner: Schema3.Defect })), ["why.inner"]],
    ["why", Schema.Record(Schema.String, Schema.ErrorInstance()), Schema3.Record({ key: Schema3.String, value: Schema3.Defect }), ["why"]],
    ["why", Schema.Option(Schema.Defect()), Schema3.OptionFromNullOr(Schema3.Defect), ["why"]],
    ["tree", Tree, Tree3, ["tree.why"]],
    ["cause", Schema.Unknown, Schema3.Unknown, ["cause"]],
    ["cause", Schema.optional(Schema.String), Schema3.optional(Schema3.String), ["cause"]],
    ["originalError", Schema.Any, Schema3.Any, ["originalError"]],
    ["error", Schema.instanceOf(RangeError), Schema3.instanceOf(RangeError), ["error"]],
    ["cause", Schema.optional(Schema.Literals(["late", "lost"])), Schema3.optional(Schema3.Literal("late", "lost")), []],
    ["error", Schema.String, Schema3.String, []],
    ["details", Schema.Unknown, Schema3.Unknown, []]
  ])("case %#: %s", (name, four, three, found) => {
    class Four extends Schema.TaggedError<Four>()("E", { [name]: four }) {}
    class Three extends Schema3.TaggedError<Three>()("E", { [name]: three } as {}) {}
    const expected = found.map((path) => `E:${path}`)
    expect(causesOf([HttpApiEndpoint.get("a", "/", { error: Four })])).toEqual(expected)
    expect(causesOf([Rpc.make("A", { error: Four })])).toEqual(expected)
    expect(causesOf([effect3.HttpApiEndpoint.get("a", "/").addError(Three)])).toEqual(expected)
    expect(causesOf([effect3.Rpc.make("A", { error: Three })])).toEqual(expected)
  })

  it("is found in a schema that builds itself anew, of which 5,000 parts are read", () => {
    let levels = 0
    const endless = (): Schema.Top =>
      ++levels < 10_000 ? Schema.Struct({ next: Schema.suspend(endless) }) : Schema.String
    class E extends Schema.TaggedError<E>()("E", { why: Schema.Defect(), tree: endless() }) {}
    expect(causesOf([Rpc.make("A", { error: E })])).toEqual(["E:why"])
    expect(levels).toBeLessThan(5_000)
  })
})

it("lists the errors of an event stream, Effect's own, and those without a tag", () => {
  const success = HttpApiSchema.StreamSse({ data: Schema.String, error: reason() as never })
  const error = [HttpApiError.NotFound, Schema.String, Schema.Struct({ b: Schema.Int, a: Schema.Int })]
  const api = HttpApi.make("a").add(
    HttpApiGroup.make("g").add(HttpApiEndpoint.get("a", "/", { success, error }))
  )
  for (const each of [api, HttpApiBoundary.govern(api)]) {
    expect(surveyOf([each]).lock.operations!.get("GET /")).toEqual({
      reasons: ["pay.declined"],
      plain: ["NotFound", "String", "{ a, b }"]
    })
  }
})

it("lists the errors of an Effect 3 group and API on each endpoint", () => {
  const [A, B] = [Schema3.TaggedStruct("A", {}), Schema3.TaggedStruct("B", {})]
  const group = effect3.HttpApiGroup.make("g").add(effect3.HttpApiEndpoint.get("a", "/")).addError(A)
  const { lock } = surveyOf([effect3.HttpApi.make("a").add(group).addError(B)])
  expect(lock.operations!.get("GET /")).toEqual({ reasons: [], plain: ["A", "B"] })
})

describe("a change to a list", () => {
  const [Shown, Masked] = [reason(), reason({}, { code: "db.down", kind: "internal" }, "Down")]
  const Plain = Schema.TaggedStruct("Plain", {})
  const endpoint = (error: Array<any>, path: `/${string}` = "/") => HttpApiEndpoint.get("a", path, { error })
  const changes = (before: unknown, after: unknown, shared: unknown = [Shown, Masked]) => {
    const { lock, places } = surveyOf([after, shared])
    return compare(toLockFile("lock", "", surveyOf([before, shared]).lock), lock, places).map(
      ({ message, rule }) => `${rule}: ${message}`
    )
  }

  it("is an error where callers lose an error, and a warning where they gain one", () => {
    expect(changes(endpoint([Shown, Plain, Masked]), endpoint([]))).toEqual([
      "lock-behind: GET /: db.down is no longer listed.",
      "error-unlisted: GET /: pay.declined is no longer listed.",
      "error-unlisted: GET /: the plain error Plain is no longer listed."
    ])
    expect(changes(endpoint([]), endpoint([Shown, Plain]))).toEqual([
      "error-listed: GET /: pay.declined is now listed.",
      "error-listed: GET /: the plain error Plain is now listed."
    ])
  })

  it("is reported once for a code that is gone", () => {
    expect(changes(endpoint([Shown]), endpoint([]), [])).toEqual([
      "code-removed: pay.declined: the code was removed."
    ])
  })

  it("is told apart from an operation that comes or goes", () => {
    expect(changes(endpoint([Shown], "/a"), endpoint([Shown], "/b"))).toEqual([
      "lock-behind: GET /a: it is gone, or no module exports it.",
      "lock-behind: GET /b: it is new."
    ])
    expect(changes(endpoint([Shown]), [])).toHaveLength(1)
  })

  it("is not held against a lock file that has no lists", () => {
    expect(changes([], endpoint([Shown, Plain]))).toEqual([])
  })
})
