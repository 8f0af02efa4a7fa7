import { join } from "node:path"
import { Client, type ProtocolError, type VersionNegotiationMode } from "@modelcontextprotocol/client"
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio"
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest"
import { JsonRpcBoundary } from "faultline/rpc"
import { compileCache, library } from "../../../../test/support/prebuilt.ts"
import { badParameters, Declined, expected, expectedOfTools, refusal } from "./shop.ts"

const incident = expect.stringMatching(/^[\da-f-]{36}$/)

describe.each<[string, VersionNegotiationMode, number, string]>([
  ["2025-11-25", "legacy", -32002, "default"],
  ["2026-07-28", { pin: "2026-07-28" }, -32602, "json"]
])("the SDK's client on MCP %s", (revision, mode, resourceNotFound, logger) => {
  const client = new Client({ name: "test", version: "1.0.0" }, { versionNegotiation: { mode } })
  const faults: Array<unknown> = []
  const incidents: Array<string> = []
  let stderr = ""
  let read = 0

  beforeAll(async () => {
    const transport = new StdioClientTransport({
      command: process.execPath,
      args: [await library(4), join(import.meta.dirname, "server.ts"), logger],
      env: compileCache,
      stderr: "pipe"
    })
    transport.stderr!.on("data", (chunk) => (stderr += chunk))
    client.onerror = (error) => faults.push(error)
    await client.connect(transport)
    expect(client.getNegotiatedProtocolVersion()).toBe(revision)
    // From here on, the client checks each result against its tool's output schema.
    await client.listTools()
  })

  afterAll(() => client.close())

  /** Waits for the record on stderr. If it went to stdout, where MCP allows only its messages, it never comes. */
  const recordOf = async (answer: { incident: string }, logged = "") => {
    expect(JSON.stringify(answer)).not.toMatch(/SECRET|HIDDEN/)
    incidents.push(answer.incident)
    const check = () => {
      expect(stderr.slice(read)).toContain(answer.incident)
      expect(stderr.slice(read)).toContain(logged)
    }
    await vi.waitFor(check, { interval: 5, timeout: 10_000 })
    read = stderr.length
  }

  const answerTo = async (name: string, params: Record<string, unknown>) => {
    const { content, isError, structuredContent } = await client.callTool({ name, arguments: params })
    expect({ content, isError, structuredContent }).toEqual({
      content: [{ type: "text", text: expect.any(String) }],
      isError: true
    })
    return JSON.parse((content[0] as { text: string }).text)
  }

  describe.each(["return", "error"])("a tool with failureMode %s", (tool) => {
    it.each(expectedOfTools)("%s is a result with isError", async (outcome, want, logged) => {
      const answer = await answerTo(tool, { outcome })
      expect(answer).toEqual({ ...want, incident })
      await recordOf(answer, logged)
    })

    it("gives pointers for bad parameters", async () => {
      const answer = await answerTo(tool, badParameters)
      expect(answer).toEqual({ ...refusal, incident })
      await recordOf(answer)
    })

    it("succeeds as before", async () => {
      const result = await client.callTool({ name: tool, arguments: { outcome: "fine" } })
      expect(result).toMatchObject({ isError: false, structuredContent: { text: "done" } })
    })
  })

  const errorOf = (request: Promise<unknown>) =>
    request.then(
      () => expect.unreachable(),
      (error: ProtocolError) => error as ProtocolError & { data: any }
    )

  const codes: Record<string, number> = { "billing.declined": 9, unavailable: -32603, internal: -32603 }
  const argument = (value: string) => ({ name: "outcome", value })
  const template = "shop://outcomes/{outcome}"

  describe.each<[string, number, (outcome: string) => Promise<unknown>]>([
    ["a resource", resourceNotFound, (outcome) => client.readResource({ uri: `shop://outcomes/${outcome}` })],
    ["a prompt", -32602, (outcome) => client.getPrompt({ name: "outcome", arguments: { outcome } })],
    [
      "a resource's completion",
      -32602,
      (value) => client.complete({ ref: { type: "ref/resource", uri: template }, argument: argument(value) })
    ],
    [
      "a prompt's completion",
      -32602,
      (value) => client.complete({ ref: { type: "ref/prompt", name: "outcome" }, argument: argument(value) })
    ]
  ])("%s", (_, notFound, request) => {
    it.each(expected)("%s is a JSON-RPC error", async (outcome, { retryAfterSeconds, ...want }, logged) => {
      const error = await errorOf(request(outcome))
      expect(error.code).toBe(codes[want.code as string] ?? notFound)
      expect(error.message).toBe(want.detail ?? want.title)
      const retryAfter = retryAfterSeconds === undefined ? undefined : 1500
      expect(error.data).toEqual({ ...want, retryAfter, incident, grpcCode: expect.any(Number) })
      await recordOf(error.data, logged)
    })

    it("succeeds as before", async () => {
      expect(JSON.stringify(await request("fine"))).toContain('"done"')
    })
  })

  it("a resource without a template is governed too", async () => {
    const { code, data } = await errorOf(client.readResource({ uri: "stock://all" }))
    expect([code, data.code]).toEqual([-32603, "unavailable"])
    await recordOf(data, "db/orders")
  })

  it("bad arguments of a prompt or a resource are invalid params, with pointers", async () => {
    for (const [request, pointers] of [
      [
        () => client.getPrompt({ name: "outcome", arguments: { note: "SECRET-note" } }),
        ["/outcome", "/note"]
      ],
      [() => client.readResource({ uri: "shop://outcomes/SECRET" }), ["/uri"]]
    ] as const) {
      const { code, data, message } = await errorOf(request())
      expect([code, data.errors.map(({ pointer }: any) => pointer)]).toEqual([-32602, pointers])
      await recordOf({ ...data, message })
    }
  })

  it("JsonRpcBoundary.read gives a client the reason", async () => {
    const error = await errorOf(client.readResource({ uri: "shop://outcomes/declined" }))
    expect(JsonRpcBoundary.read(error, [Declined])).toMatchObject({ _tag: "Declined", orderId: "o-1" })
    await recordOf(error.data)
  })

  if (logger === "json") {
    it("a request for input is no failure", async () => {
      expect(await client.callTool({ name: "ask" })).toMatchObject({ content: [{ text: "again" }] })
    })

    it("a cancelled call stops, and is not logged", async () => {
      const controller = new AbortController()
      const call = client.callTool({ name: "return", arguments: { outcome: "endless" } }, controller)
      await vi.waitFor(() => expect(stderr).toContain('"started"'), 10_000)
      controller.abort()
      await expect(call).rejects.toThrow()
      await vi.waitFor(() => expect(stderr).toContain('"stopped"'), 10_000)
    })

    it("each failure has one record, and there is no other", () => {
      const records = stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line))
      const own = records.filter(({ message }) => message !== "started" && message !== "stopped")
      expect(own.map(({ annotations }) => annotations.incident)).toEqual(incidents)
    })
  }

  it("a tool that runs a model of its own still gets that model's failures", async () => {
    expect(await client.callTool({ name: "agent" })).toMatchObject({ content: [{ text: "NotYours" }] })
  })

  it("no secret is in the log, and the client has met nothing but MCP", () => {
    expect(stderr).not.toContain("SECRET")
    expect(faults).toEqual([])
  })
})
