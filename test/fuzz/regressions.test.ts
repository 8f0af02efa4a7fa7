import { expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Report } from "faultline"
import { ReasonCodec, Remote } from "faultline/remote"
import { checkBoundary } from "./oracles.ts"
import { Random } from "./Random.ts"
import { Closed, snapshots } from "./samples.ts"

it("a reason without fields takes nothing from an answer's data", async () => {
  const response = Response.json({ code: Closed.code, data: { _tag: "Other" } }, { status: 409 })
  expect((await Effect.runPromise(Remote.fromResponse(response, [Closed])))._tag).toBe("Closed")
})

it.each([7, "text", { _tag: "Other" }])(
  "a reason without fields takes nothing from the stored %j",
  (fields) => {
    const codec = ReasonCodec.make(Closed)
    const stored = Schema.encodeSync(codec)(new Closed()) as object
    expect(Schema.decodeUnknownSync(codec)({ ...stored, fields })).toBeInstanceOf(Closed)
  }
)

it.each([
  ["a line separator", "a\u2028b"],
  ["40 KB", "a".repeat(40_000)]
])("a stored code with %s gives an inert log record within the limit", (_, code) => {
  const sample = snapshots.find(({ audience }) => audience === "operator")!
  const report = Report.fromSnapshot({ ...sample, problem: { ...sample.problem, code } })
  expect(checkBoundary(new Random("code"), report).status).toBe(422)
})

it.each(["fingerprint", "boundary"])(
  "a stored %s of any length gives a log record within the limit",
  (name) => {
    const sample = snapshots.find(({ audience }) => audience === "operator")!
    const report = Report.fromSnapshot({ ...sample, [name]: "a".repeat(100_000) })
    expect(checkBoundary(new Random(name), report).status).toBe(422)
  }
)
