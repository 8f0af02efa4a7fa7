import { HttpServer } from "@effect/platform"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import { Cause, Context, Effect, Exit, HashMap, Layer, Logger, LogLevel, Scope } from "effect"
import { Governance } from "faultline/v3"
import { readFileSync } from "node:fs"
import { createServer } from "node:http"
import { inspect } from "node:util"
import { onTestFinished } from "vitest"

export interface Logged {
  readonly level: string
  readonly message: unknown
  readonly annotations: Record<string, any>
  /** All that a logger could print of the record. */
  readonly text: string
}

/** Governance, with a logger that keeps what it gets. */
export const recorder = (options?: Partial<Governance.Options>) => {
  const logs: Array<Logged> = []
  const logger = Logger.make(({ cause, logLevel, message, ...record }) => {
    const annotations = Object.fromEntries(HashMap.entries(record.annotations))
    const text = inspect([message, Cause.isEmpty(cause) || Cause.pretty(cause), annotations], {
      depth: 20,
      maxStringLength: null
    })
    logs.push({ level: logLevel._tag, message: [message].flat()[0], annotations, text })
  })
  const logging = Layer.merge(
    Logger.replace(Logger.defaultLogger, logger),
    Logger.minimumLogLevel(LogLevel.Info)
  )
  return {
    logs,
    logging,
    /** Every record but the request logger's own line. */
    failures: () => logs.filter(({ message }) => message !== "Sent HTTP response"),
    layer: Layer.provideMerge(Governance.layer({ service: "orders", ...options }), logging)
  }
}

/** Runs an effect whose scope stays open until the test ends. */
export const open = <A>(effect: Effect.Effect<A, unknown, Scope.Scope>) => {
  const scope = Effect.runSync(Scope.make())
  onTestFinished(() => Effect.runPromise(Scope.close(scope, Exit.void)))
  return Effect.runPromise(Scope.extend(effect, scope))
}

const nodeServer = () => {
  const server = createServer()
  const close = server.close.bind(server)
  // `fetch` keeps its connections open, which would hold up the end of each test.
  return Object.assign(server, { close: (done: () => void) => (close(done), server.closeAllConnections()) })
}

/** Serves on a loopback port until the test ends. */
export const serve = async (server: Layer.Layer<never, any, any>, options?: Partial<Governance.Options>) => {
  const { layer, ...recorded } = recorder(options)
  const live = server.pipe(
    Layer.provideMerge(NodeHttpServer.layer(nodeServer, { host: "127.0.0.1", port: 0 })),
    Layer.provide(layer)
  ) as Layer.Layer<HttpServer.HttpServer>
  const url = HttpServer.formatAddress(
    Context.get(await open(Layer.build(live)), HttpServer.HttpServer).address
  )
  return { ...recorded, url, ask: (path: string, init?: RequestInit) => ask(url + path, init) }
}

/** What the tests for Effect 4 have pinned. Each major describes its own built-in checks. */
export const golden = (path: string) =>
  readFileSync(new URL(`../../../effect/test/${path}`, import.meta.url), "utf8").replace(
    /a value with a length of at least (\d+)/,
    "a string at least $1 character(s) long"
  )

export const ask = async (url: string, init?: RequestInit) => {
  const response = await fetch(url, init)
  const text = await response.text()
  const { status, statusText } = response
  const headers = Object.fromEntries(response.headers)
  const body = text !== "" && headers["content-type"]?.includes("json") ? JSON.parse(text) : undefined
  return { status, statusText, headers, text, body }
}

export type Answer = Awaited<ReturnType<typeof ask>>

export const post = (body: unknown, headers?: Record<string, string>): RequestInit => ({
  method: "POST",
  headers: { "content-type": "application/json", ...headers },
  body: typeof body === "string" ? body : JSON.stringify(body)
})

/** A response as text for a golden file, without what changes from run to run. */
export const wire = ({ body, headers, status, statusText }: Answer) =>
  [
    `${status} ${statusText}`,
    ...Object.entries(headers)
      .filter(([name]) => !["date", "connection", "keep-alive", "content-length"].includes(name))
      .map(([name, value]) => `${name}: ${value}`),
    "",
    JSON.stringify(body, null, 2).replace(/urn:uuid:[\da-f-]{36}/, "urn:uuid:<incident>"),
    ""
  ].join("\n")
