import { expect } from "@effect/vitest"
import { Effect } from "effect"
import { Fault, Report } from "faultline"
import { once } from "node:events"
import { createServer, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"
import { inspect } from "node:util"

/** Classifies a foreign error, checks that no output holds CANARY, and gives what the operator sees of it. */
export const seen = (error: unknown) => {
  const reason = Effect.runSync(Effect.fail(error).pipe(Fault.classify, Effect.flip))
  const report = Report.from(reason)
  const snapshot = Report.snapshot(report)
  const outputs = [
    JSON.stringify(snapshot),
    Report.render(report, { detail: "debug" }),
    inspect(reason, { depth: 20 }),
    inspect(reason.cause, { depth: 20, showHidden: true })
  ]
  for (const output of outputs) expect(output).not.toContain("CANARY")
  const links = snapshot
    .failures![0]!.links.slice(1)
    .map((link) => ({ ...link, fields: link.fields?.values }))
  for (const link of links) expect(link.message.trim()).not.toBe("")
  const { problem } = Report.snapshot(report, { audience: "public" })
  expect([problem.detail, problem.errors, problem.data]).toEqual([undefined, undefined, undefined])
  return { reason, tag: reason._tag, status: problem.status, links, link: links[0]! }
}

export const caught = async (run: () => unknown): Promise<Error> => {
  try {
    await run()
  } catch (error) {
    return error as Error
  }
  throw new Error("Nothing was thrown")
}

export const serve = async (listener: RequestListener) => {
  const server = createServer(listener).listen(0, "127.0.0.1")
  await once(server, "listening")
  const { port } = server.address() as AddressInfo
  const close = () => {
    server.closeAllConnections()
    return server[Symbol.asyncDispose]()
  }
  return { port, origin: `http://127.0.0.1:${port}`, close }
}

export const closedPort = async () => {
  const { close, port } = await serve(() => {})
  await close()
  return port
}
