/** What must hold for anything that a reader accepted. */
import assert from "node:assert/strict"
import { validateHeaderValue } from "node:http"
import { inspect, stripVTControlCharacters } from "node:util"
import { Effect, Logger } from "effect"
import { Fault, Reasons, Report } from "faultline"
import { GrpcBoundary } from "faultline/grpc"
import { HttpBoundary } from "faultline/http"
import { Remote } from "faultline/remote"
import { JsonRpcBoundary } from "faultline/rpc"
import type { Random } from "./Random.ts"
import { audiences } from "./samples.ts"

/** One case. It gives whether the input was accepted, and throws if an oracle fails. */
export type Target = (random: Random) => boolean | Promise<boolean>

// oxlint-disable-next-line no-control-regex
const active = /[\u0000-\u0009\u000b-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]/

// oxlint-disable-next-line no-control-regex
const hyperlink = /\u001b]8;;[ -~]*(?:\u001b\\|\u0007)/g

export const assertInert = (text: string, what: string) => {
  const at = text.search(active)
  assert(at < 0, `${what} is not inert: ${JSON.stringify(text.slice(Math.max(0, at - 60), at + 20))}`)
  assert(!/^× forged/m.test(text), `${what} has a forged line`)
}

export const assertOneLine = (text: string, what: string) => {
  assertInert(text, what)
  assert(!text.includes("\n"), `${what} has several lines`)
}

const details = ["compact", "medium", "full", "submit", "debug"] as const

/** It renders at every detail, and each audience's snapshot reads back. */
export const checkReport = (random: Random, report: Report.Report) => {
  const look = { width: random.pick([undefined, 20, 80]), unicode: !random.oneIn(4) }
  for (const detail of details) {
    const text = Report.render(report, { ...look, detail })
    ;(detail === "compact" ? assertOneLine : assertInert)(text, `The ${detail} text`)
    if (detail === "submit") assert.equal(text.match(/^ {0,3}```/gm)?.length, 2, "The fence is broken")
  }
  const linked = Report.render(report, { ...look, detail: "full", color: true, links: true })
  assertInert(stripVTControlCharacters(linked.replace(hyperlink, "")), "Coloured text")
  for (const audience of audiences) {
    if (audience !== "operator") assertInert(Report.render(report, { audience }), `The text for ${audience}`)
    const json = JSON.stringify(Report.snapshot(report, { audience }))
    assert(Buffer.byteLength(json) <= 1024 * 1024, "The snapshot is past 1 MiB")
    const again = JSON.stringify(Report.snapshot(Report.fromSnapshot(json), { audience }))
    assert(again === json, `The snapshot for ${audience} changed on its way back`)
  }
}

/** It passes a boundary: the answer can be sent, and the one log record is within its limit and reads back. */
export const checkBoundary = (random: Random, failure: unknown): HttpBoundary.Projection => {
  const lines: Array<string> = []
  const logger = Logger.layer([Logger.map(Logger.formatJson, (line) => lines.push(line))])
  const logged = <A>(effect: Effect.Effect<A>) => Effect.runSync(Effect.provide(effect, logger))
  const http = logged(HttpBoundary.project(failure))
  assert.equal(lines.length, 1, "There is not exactly one log record")
  const line = lines[0]!
  assertOneLine(line, "The log record")
  assert(Buffer.byteLength(line) <= 64 * 1024, `The log record has ${Buffer.byteLength(line)} bytes`)
  Report.fromSnapshot(line)
  assert(http.status >= 400 && http.status <= 599 && http.body.report === undefined)
  for (const [name, value] of Object.entries(http.headers)) validateHeaderValue(name, value)
  assert.match(http.headers["retry-after"] ?? "0", /^\d+$/)
  const audience = random.pick(audiences)
  if (random.oneIn(2)) JSON.stringify(logged(JsonRpcBoundary.project(failure, { audience })))
  else {
    const trailers = Object.entries(
      logged(GrpcBoundary.project(failure, { audience, domain: "shop" })).trailers
    )
    for (const [name, value] of trailers) assert.match(value, /^[ -~]*$/, `${name} is not ASCII`)
    assert(trailers.flat().join("").length + 3 * 32 <= 8192, "The trailers are past 8 KiB")
  }
  return http
}

const failureOf = <E>(effect: Effect.Effect<never, E>): E => Effect.runSync(Effect.flip(effect))

/** A received failure is our own masked 502, trusted or not, and can be wrapped and relayed. */
export const checkReceived = (
  random: Random,
  error: Remote.RemoteError | (Error & { remote: Remote.RemoteProblem })
) => {
  assertOneLine(error.message, "The message")
  assertOneLine(Report.rootCause(error).message, "The quoted answer")
  const failed = Effect.fail(error)
  const trusted = failureOf(Remote.trusted(failed))
  inspect(trusted)
  const own = random.pick([error, trusted, trusted])
  const { instance: _, ...body } = checkBoundary(random, own).body
  assert.deepEqual(body, upstream, "The other service's answer reached our caller")
  const passedOn: Effect.Effect<never, unknown> = random.oneIn(2)
    ? Remote.relay(failed)
    : Fault.wrapAs(Remote.trusted(failed), () => new Reasons.Unavailable({}))
  const outer = failureOf(Fault.doing(passedOn, "pay"))
  checkBoundary(random, outer)
  checkReport(random, Report.from(outer))
}

const { instance: _, ...upstream } = Effect.runSync(
  Effect.provide(HttpBoundary.project(new Reasons.Upstream({})), Logger.layer([]))
).body
