import { afterAll, beforeAll, expect, it, vi } from "@effect/vitest"
import type { Report } from "faultline"
import { type ChildProcess, spawn } from "node:child_process"
import { join } from "node:path"
import { createInterface } from "node:readline"
import { compileCache, library } from "../../../../test/support/prebuilt.ts"

const children: Array<ChildProcess> = []

const start = async (...args: Array<string>) => {
  const script = join(import.meta.dirname, "service.ts")
  const child = spawn(process.execPath, [await library(4), script, ...args], {
    env: { ...process.env, ...compileCache },
    stdio: ["ignore", "pipe", "inherit"]
  })
  children.push(child)
  const lines: Array<string> = []
  await new Promise((resolve, reject) => {
    createInterface(child.stdout).on("line", (line) => resolve(lines.push(line)))
    child.on("exit", () => reject(new Error(`${args[0]} did not start`)))
  })
  const recordsOf = (incident: string) =>
    lines
      .filter((line) => line.includes(`"incident":"${incident}"`))
      .map((line): { message: string; annotations: { report: Report.Snapshot } } => JSON.parse(line))
  const recordOf = (incident: string) =>
    vi.waitFor(
      () => {
        expect(recordsOf(incident)).toHaveLength(1)
        return recordsOf(incident)[0]!
      },
      { timeout: 20_000 }
    )
  return { url: lines[0]!, lines, recordOf, recordsOf }
}

type Service = Awaited<ReturnType<typeof start>>
let ledger: Service, billing: Service, edge: Service

beforeAll(async () => {
  ledger = await start("ledger")
  billing = await start("billing", ledger.url)
  edge = await start("edge", billing.url)
})

afterAll(() => children.forEach((child) => child.kill()))

const ask = async (service: Service, path: string) => {
  const response = await fetch(service.url + path)
  const { instance, ...body } = await response.json()
  const answer = { status: response.status, retryAfter: response.headers.get("retry-after"), body }
  return { answer, incident: instance.replace("urn:uuid:", "") as string }
}

it("shows the last service's root cause at the edge, under one incident id, and the public none of it", async () => {
  const { answer, incident } = await ask(edge, "/wrap/down")
  expect(answer).toEqual({
    status: 502,
    retryAfter: null,
    body: {
      type: "/problems/upstream",
      title: "An upstream service failed",
      status: 502,
      code: "upstream",
      retryable: false
    }
  })
  const records = await Promise.all([edge, billing, ledger].map((each) => each.recordOf(incident)))
  for (const { message } of records) expect(message).toMatch(/root cause: Error: ENOENT.*\/no\/such\/ledger/)
  expect(records[0]!.message).toContain("while call from edge > call from billing > post entry")
  const { links } = records[0]!.annotations.report.failures![0]!
  expect(links.map((link) => [link.service, link.code ?? link.name])).toEqual([
    [undefined, "upstream"],
    [undefined, "remote.error"],
    ["billing", "upstream"],
    [undefined, "remote.error"],
    ["ledger", "ledger.down"],
    [undefined, "Error"]
  ])
  expect(links[4]!.fields).toEqual({
    values: { shard: 7, key: "<confidential>" },
    labels: { "/key": "confidential" }
  })
  expect(JSON.stringify(records)).not.toContain("CANARY")
})

it.each(["declined", "down", "missing", "foreign", "bug"])(
  "relays %s through two services that do not know its code, as its origin answers the public",
  async (what) => {
    const { answer, incident } = await ask(edge, `/relay/${what}`)
    expect(answer).toEqual((await ask(ledger, `/relay/${what}`)).answer)
    const records = await Promise.all([edge, billing, ledger].map((each) => each.recordOf(incident)))
    const roots = records.map(({ annotations }) => annotations.report.failures![0]!.links.at(-1)!.message)
    expect(new Set(roots).size).toBe(1)
  }
)

it("keeps a relayed disguise from the public, and not from the edge's operators", async () => {
  const [real, disguised] = await Promise.all([ask(edge, "/relay/missing"), ask(edge, "/relay/foreign")])
  expect(disguised.answer).toEqual(real.answer)
  expect(real.answer).toMatchObject({ status: 404, body: { code: "ledger.no_account", data: { id: "a-1" } } })
  expect((await edge.recordOf(disguised.incident)).message).toContain("root cause: ledger.not_yours")
})

it("takes neither the chain nor the id from a peer that the client does not trust", async () => {
  const { incident } = await ask(edge, "/plain/down")
  const record = await edge.recordOf(incident)
  expect(record.message).toMatch(/root cause: RemoteAnswer: HTTP 502 upstream from GET http/)
  expect(JSON.stringify(record)).not.toMatch(/ENOENT|ledger\.down/)
  expect(billing.recordsOf(incident)).toEqual([])
})
