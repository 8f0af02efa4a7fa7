import type { ChildProcess } from "node:child_process"
import { once } from "node:events"
import { join } from "node:path"
import { expect, it } from "@effect/vitest"
import { Client } from "@modelcontextprotocol/client"
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio"
import { Effect } from "effect"
import { compileCache } from "../../../../test/support/prebuilt.ts"
import { cards } from "../../src/gateway/sandbox.ts"
import { ordersScript, order, scratch } from "../harness.ts"

const converse = async (folder: string) => {
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: ["--no-warnings", ordersScript, "mcp"],
    env: {
      ORDERS_DATABASE: join(folder, "orders.sqlite"),
      ...compileCache
    },
    stderr: "pipe"
  })
  let log = ""
  transport.stderr!.on("data", (chunk) => (log += chunk))
  const client = new Client({ name: "assistant", version: "1.0.0" })
  const call = async (name: string, params: Record<string, unknown>) => {
    const { content, isError } = await client.callTool({ name, arguments: params })
    return { isError, ...JSON.parse((content[0] as { text: string }).text) }
  }
  await client.connect(transport)
  const server: ChildProcess = Reflect.get(transport, "_process")
  const answers = []
  try {
    expect(await call("place_order", order)).toMatchObject({ isError: false, id: "o-1" })
    answers.push(
      await call("pay_order", { id: "o-1", card: { number: cards.declined, holder: "Ada Lovelace" } }),
      await call("pay_order", { id: "o-1", card: { number: "4000-secret", holder: "Ada Lovelace" } }),
      await call("show_order", { id: "o-2" }),
      await client.readResource({ uri: "orders://receipts/o-1" }).catch(({ data }) => data)
    )
    server.stdin!.end()
    expect(await once(server, "close")).toEqual([0, null])
  } finally {
    await client.close()
  }
  return { answers, log }
}

it.live("an assistant gets the public answers, and the log gets each incident", () =>
  Effect.gen(function* () {
    const folder = yield* scratch
    const { answers, log } = yield* Effect.promise(() => converse(folder))
    expect(answers).toMatchObject([
      { isError: true, code: "billing.card_declined", hints: ["Try another card."] },
      { isError: true, errors: [{ pointer: "/card/number", detail: "Expected 12 to 19 digits" }] },
      { isError: true, code: "orders.not_found" },
      { code: "internal" }
    ])
    expect(answers[0].data).toEqual({ orderId: "o-1" })
    const records = log
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
    expect(records.map(({ annotations }) => annotations.incident)).toEqual(
      answers.map(({ incident }) => incident)
    )
    for (const secret of [cards.declined, "4000-secret", "Lovelace"])
      expect(JSON.stringify(answers) + log).not.toContain(secret)
  })
)
