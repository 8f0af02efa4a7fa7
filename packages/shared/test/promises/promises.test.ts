import { it, jsonLogger } from "#major"
import { partsOf } from "#port/cause"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { inspect } from "node:util"
import { afterAll, expect } from "vitest"
import { Effect, Schema } from "effect"
import { Governance, Reason, Reasons, Report, type Sensitivity } from "faultline"
import { CliBoundary } from "faultline/cli"
import { ConnectBoundary, GrpcBoundary } from "faultline/grpc"
import { HttpBoundary } from "faultline/http"
import { JsonRpcBoundary, RpcBoundary } from "faultline/rpc"
import { taggedAnswer } from "../../src/reason/taggedAnswer.ts"
import { scenario } from "./scenario.ts"

const reportDirectory = mkdtempSync(join(tmpdir(), "faultline-"))
afterAll(() => rmSync(reportDirectory, { recursive: true }))

const details = ["compact", "medium", "full", "submit", "debug"] as const
const policy = [{ kind: "permission_denied", as: Reasons.NotFound }] as const

/** JSON in which bytes are readable, so that a value inside a protobuf message shows. */
const text = (value: unknown) =>
  JSON.stringify(value, function (key, member) {
    const raw: unknown = this[key]
    return raw instanceof Uint8Array ? Buffer.from(raw).toString("latin1") : member
  })

const unpacked = (value: unknown) =>
  text(value).replace(/"(?:value|grpc-status-details-bin)":"([\w+/]+)"/g, (_, base64: string) =>
    Buffer.from(base64, "base64").toString("latin1")
  )

const outputsFor = Effect.fnUntraced(function* (report: Report.Report, audience: Sensitivity.Audience) {
  const grpc = { audience, domain: "example.com" }
  const outputs: Record<string, string> = {
    http: text(yield* HttpBoundary.project(report, { audience })),
    rpc: text(yield* RpcBoundary.project(report, { audience })),
    jsonRpc: text(yield* JsonRpcBoundary.project(report, { audience })),
    grpc: unpacked(yield* GrpcBoundary.project(report, grpc)),
    connect: unpacked(yield* ConnectBoundary.project(report, grpc)),
    cli: text(yield* CliBoundary.project(report, { audience, mode: "development", reportDirectory })),
    snapshot: text(Report.snapshot(report, { audience }))
  }
  // What HttpApi and Effect RPC send in a problem's place. A trusted peer gets no more there than the public.
  outputs.tagged = text(taggedAnswer(report, audience, (code) => code)?.body ?? null)
  for (const detail of details) outputs[detail] = Report.render(report, { audience, detail })
  return outputs
})

const run = (seed: number, hiddenSeed: number, audiences: ReadonlyArray<Sensitivity.Audience>) => {
  const { cause, rootText } = scenario(seed, hiddenSeed)
  const logs: Array<string> = []
  const logger = jsonLogger((line) => logs.push(line))
  return Effect.gen(function* () {
    const failure = yield* cause
    const report = Report.from(failure)
    const outputs = yield* Effect.forEach(audiences, (audience) => outputsFor(report, audience))
    return { failure, logs, outputs, report, rootText }
  }).pipe(Effect.provide([Governance.layer({ service: "test", policy }), logger]))
}

/** What a reason's own schema sends, or says when it refuses. */
const withoutBoundary = (reason: Reason.Reason): unknown => {
  try {
    return Schema.encodeUnknownSync(reason.constructor as never)(reason)
  } catch (refusal) {
    return String(refusal)
  }
}

const labelsIn = (output: string) =>
  new Set([...output.matchAll(/VALUE_([a-z_]+)_\d+x/g)].map(([, label]) => label))

const expectOnly = (outputs: Record<string, string>, allowed: ReadonlyArray<string>) => {
  for (const [name, output] of Object.entries(outputs)) {
    expect(
      [...labelsIn(output)].filter((label) => !allowed.includes(label!)),
      name
    ).toEqual([])
    expect(Buffer.byteLength(output), name).toBeLessThan(2 * 1024 * 1024)
  }
}

const withoutIncident = (outputs: Record<string, string>) =>
  JSON.stringify(outputs).replace(/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g, "")

/** Seeds 1, 8 and 17 make more links than a report keeps, and 19 more bytes. `npm run fuzz` runs more seeds. */
const seeds = Array.from({ length: Number(process.env.PROMISES_RUNS ?? 20) }, (_, seed) => seed)

it.live.each(seeds)("seed %i: nothing leaks, nothing is lost, and every output is bounded", (seed) =>
  Effect.gen(function* () {
    const { failure, logs, outputs, report, rootText } = yield* run(seed, seed + 1e6, [
      "public",
      "owner",
      "operator"
    ])
    const [forPublic, forOwner, forOperator] = outputs

    expectOnly(forPublic!, ["public"])
    expectOnly(forOwner!, ["public", "private", "private_confidential"])
    const reasons = partsOf(failure).flatMap((part) =>
      part._tag === "Fail" && Reason.is(part.error) ? part.error : []
    )
    expectOnly(
      {
        ...forOperator,
        log: logs.join(),
        inspect: inspect(reasons, { depth: null }),
        own: inspect(
          reasons.map((each) => [String(each), each.stack, each.cause]),
          { depth: null }
        )
      },
      ["public", "private", "internal"]
    )
    expectOnly({ json: text(reasons), schema: text(reasons.map(withoutBoundary)) }, ["public"])
    expect(JSON.stringify([forPublic, forOwner])).not.toContain("ROOT_CAUSE")

    for (const name of ["http", "rpc", "cli", "snapshot", ...details])
      expect(forOperator![name], name).toContain(rootText)
    expect(logs).toHaveLength(1)
    expect(logs[0]).toContain(rootText)

    expect(Buffer.byteLength(logs[0]!)).toBeLessThanOrEqual(64 * 1024)
    expect(Buffer.byteLength(forOperator!.snapshot!)).toBeLessThanOrEqual(1024 * 1024)
    for (const chain of Report.snapshot(report).failures!) expect(chain.links.length).toBeLessThanOrEqual(64)
    expect(Report.render(Report.fromSnapshot(forOperator!.snapshot), { detail: "debug" })).toBe(
      forOperator!.debug
    )

    const twin = yield* run(seed, seed + 2e6, ["public"])
    expect(withoutIncident(twin.outputs[0]!)).toBe(withoutIncident(forPublic!))
  })
)

it.live("the scenarios put every label that an audience may see before it", () =>
  Effect.gen(function* () {
    const runs: Array<Record<string, string>> = []
    const seenIn = (name: string) => labelsIn(runs.map((outputs) => outputs[name]).join())
    for (let seed = 0; seed < 30 && (seenIn("http").size < 3 || seenIn("tagged").size === 0); seed++)
      runs.push((yield* run(seed, seed, ["owner"])).outputs[0]!)
    expect(seenIn("http")).toEqual(new Set(["public", "private", "private_confidential"]))
    expect(seenIn("tagged")).toContain("public")
  })
)
