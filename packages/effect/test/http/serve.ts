import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import { type Cause, Context, Effect, ErrorReporter, Layer, Logger, References } from "effect"
import { HttpRouter, HttpServer } from "effect/http"
import { Governance } from "faultline"
import { createServer } from "node:http"
import { inspect } from "node:util"
import { type Answer, ask } from "../../../shared/test/fixtures/requests.ts"

export * from "../../../shared/test/fixtures/requests.ts"

export interface Logged {
  readonly level: string
  readonly message: unknown
  readonly cause: Cause.Cause<unknown>
  readonly annotations: Record<string, any>
  /** All that a logger could print of the record. */
  readonly text: string
}

/** A logger and a reporter that keep what they get. */
export const recorder = () => {
  const logs: Array<Logged> = []
  const reported: Array<unknown> = []
  const logger = Logger.make(({ cause, fiber, logLevel, message }) => {
    const annotations = fiber.getRef(References.CurrentLogAnnotations)
    const text = inspect([message, cause, annotations], { depth: 20, maxStringLength: null })
    logs.push({ level: logLevel, cause, message: [message].flat()[0], annotations, text })
  })
  const reporter = ErrorReporter.make(({ error }) => void reported.push(error))
  return {
    logs,
    reported,
    /** Every record but the request logger's own line. */
    failures: () => logs.filter(({ message }) => message !== "Sent HTTP response"),
    layer: Layer.mergeAll(Logger.layer([logger]), ErrorReporter.layer([reporter]))
  }
}

/** Serves the routes on a loopback port, with Effect's request logger on, until the scope closes. */
export const serve = (app: Layer.Layer<never, any, any>, options?: Partial<Governance.Options>) =>
  Effect.gen(function* () {
    const { layer, ...recorded } = recorder()
    const live = HttpRouter.serve(app, { disableListenLog: true }).pipe(
      Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 })),
      Layer.provide([layer, Governance.layer({ service: "orders", ...options })])
    ) as Layer.Layer<HttpServer.HttpServer>
    const { address } = Context.get(yield* Layer.build(live), HttpServer.HttpServer)
    const url = `http://127.0.0.1:${(address as { port: number }).port}`
    return {
      ...recorded,
      url,
      ask: (path: string, init?: RequestInit) => Effect.promise(() => ask(url + path, init))
    }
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
