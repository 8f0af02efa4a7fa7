import type { Report } from "faultline/v3"
import { type ChildProcess, spawn } from "node:child_process"
import { join } from "node:path"
import { createInterface } from "node:readline"
import { afterAll, describe, expect, it, vi } from "vitest"
import { compileCache, library } from "../../../../test/support/prebuilt.ts"

const children: Array<ChildProcess> = []
afterAll(() => children.forEach((child) => child.kill()))

/** Starts a major's program, and waits for its first line. */
const start = async (major: 3 | 4, argument: string) => {
  const program = major === 3 ? "effect3.ts" : "effect4.mjs"
  const child = spawn(
    process.execPath,
    [await library(major), join(import.meta.dirname, program), argument],
    {
      env: { ...process.env, ...compileCache },
      stdio: ["ignore", "pipe", "inherit"]
    }
  )
  children.push(child)
  const lines: Array<string> = []
  await new Promise((resolve, reject) => {
    createInterface(child.stdout).on("line", (line) => resolve(lines.push(line)))
    child.on("close", () => reject(new Error(`${program} printed nothing`)))
  })
  return lines
}

const [outputs3, outputs4, three, four] = await Promise.all([
  start(3, "outputs"),
  start(4, "outputs"),
  start(3, "three"),
  start(4, "four")
])

/** Effect 3 keeps a span's stack in an attribute. */
const withoutStack = (attributes: { values: object }) => {
  const kept = Object.entries(attributes.values).filter(([name]) => name !== "code.stacktrace")
  return kept.length === 0 ? undefined : { ...attributes, values: Object.fromEntries(kept) }
}

/** Ids and times keep their places. Stacks go, and so does the location that comes from one. */
const steady = (json: string) =>
  JSON.parse(json, (key, value) => {
    if (key === "stack" || key === "location") return undefined
    if (key === "exception.stacktrace") return value.replace(/^ +at .*$/gm, "<call site>")
    if (key === "attributes") return withoutStack(value)
    if (key === "time" || key === "traceId" || key === "spanId") return `<${key}>`
    return typeof value === "string"
      ? value.replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, "<id>")
      : value
  })

describe("both majors give the same HTTP, RPC, CLI, log and snapshot output", () => {
  const [v3, v4] = [steady(outputs3[0]!), steady(outputs4[0]!)]

  const finalizer = "finalizer that dies"

  it.each(Object.keys(v4).filter((name) => name !== finalizer))("%s", (name) => {
    expect(v3[name]).toEqual(v4[name])
  })

  it("but for operators, Effect 4 itself makes a defect of a failure whose finalizer dies", () => {
    const [was, is] = [v3[finalizer], v4[finalizer]]
    expect([was.public, was.owner]).toEqual([is.public, is.owner])
    const chains = ({ operator }: typeof was) =>
      operator.snapshot.failures.map(({ channel, links, role }: any) => [links[0].name, channel, role])
    expect(chains(was)).toEqual([
      ["Error", "defect", "finalizer"],
      ["CardDeclined", "failure", undefined]
    ])
    expect(chains(is)).toEqual([
      ["Error", "defect", undefined],
      ["CardDeclined", "defect", undefined]
    ])
  })

  it("and that output is the real thing", () => {
    expect(Object.keys(v3)).toHaveLength(18)
    expect(v3.declined.owner).toMatchObject({
      http: { status: 422, body: { data: { cents: "1250", last4: "last-4242" } } },
      rpc: { grpcCode: 9 },
      cli: { exitCode: 1, text: expect.stringContaining("Order o-17 was not paid") },
      snapshot: { problem: { code: "billing.card_declined" } }
    })
    expect(v3.down.logs[0]).toMatchObject({
      level: "Error",
      message: [expect.stringContaining("ECONNREFUSED")]
    })
    expect(outputs3[0]! + outputs4[0]!).not.toContain("CANARY")
  })
})

const services = { three, four }

type Name = keyof typeof services

/** Asks the first service, which calls the others in turn. */
const ask = async ([first, ...via]: ReadonlyArray<Name>, path: string) => {
  const query = via.map((name) => `via=${new URL(services[name][0]!).port}`).join("&")
  const response = await fetch(`${services[first!][0]}${path}?${query}`)
  const { instance, ...body } = await response.json()
  const answer = { status: response.status, retryAfter: response.headers.get("retry-after"), body }
  return { answer, incident: instance.replace("urn:uuid:", "") as string }
}

const recordsOf = (name: Name, incident: string, count: number) =>
  vi.waitFor(() => {
    const lines = services[name].filter((line) => line.includes(`"incident":"${incident}"`))
    expect(lines).toHaveLength(count)
    return lines.map((line): { message: [string]; annotations: { report: Report.Snapshot } } =>
      JSON.parse(line)
    )
  }, 20_000)

describe.each([
  ["three", "four"],
  ["four", "three"]
] as const)("service %s calls service %s", (caller, callee) => {
  it("and back: the edge logs the whole chain under one incident id, and the public gets none of it", async () => {
    const { answer, incident } = await ask([caller, callee, caller], "/wrap/down")
    expect(answer.body).toEqual({
      type: "/problems/upstream",
      title: "An upstream service failed",
      status: 502,
      code: "upstream",
      retryable: false
    })
    await recordsOf(callee, incident, 1)
    const { annotations, message } = (await recordsOf(caller, incident, 2))[1]!
    expect(message[0]).toContain(
      `while call from ${caller} > call from ${callee} > work in ${caller} > open ledger`
    )
    const { links } = annotations.report.failures![0]!
    expect(links.map((link) => [link.service, link.code ?? link.name])).toEqual([
      [undefined, "upstream"],
      [undefined, "remote.error"],
      [callee, "upstream"],
      [undefined, "remote.error"],
      [caller, "ledger.down"],
      [undefined, "Error"]
    ])
    expect(links[4]!.fields!.values).toEqual({ shard: 7, key: "<confidential>" })
    expect(links[5]!.message).toMatch(/ECONNREFUSED postgres:.*db\/ledger/)
    expect([...three, ...four].join()).not.toContain("CANARY")
  })

  it.each(["declined", "down", "disguised", "limited", "defect"])(
    "and relays %s as the other answers the public",
    async (what) => {
      const { answer, incident } = await ask([caller, callee], `/relay/${what}`)
      expect(answer).toEqual((await ask([callee], `/relay/${what}`)).answer)
      const records = [...(await recordsOf(caller, incident, 1)), ...(await recordsOf(callee, incident, 1))]
      const [outer, inner] = records.map(
        ({ annotations }) => annotations.report.failures![0]!.links.at(-1)!.message
      )
      expect(outer).toBe(inner)
    }
  )

  it("and catches its reason by tag, with the fields decoded", async () => {
    expect((await ask([caller, callee], "/catch/declined")).answer.body.detail).toBe('5 1251 [{"sku":"a"}]')
  })
})
