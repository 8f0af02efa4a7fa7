import { execFile } from "node:child_process"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { ConfigProvider, Effect, Layer, Logger } from "effect"
import { bundled, commandScript, compileCache, sourceCache } from "../../../test/support/prebuilt.ts"
import { request } from "../src/demo/client.ts"
import { serve } from "../src/edge/server.ts"
import { GovernanceLive } from "../src/governance.ts"

export const app = join(import.meta.dirname, "..")
export const ordersScript = await bundled(join(app, "src/main.ts"))

export const scratch = Effect.acquireRelease(
  Effect.sync(() => mkdtempSync(join(tmpdir(), "orders-test-"))),
  (folder) => Effect.sync(() => rmSync(folder, { recursive: true }))
)

type Env = Record<string, string>

/** Runs Node in a process that inherits no setting. */
export const run = (args: ReadonlyArray<string>, env: Env = {}) =>
  Effect.callback<{ code: number | null; stdout: string; stderr: string }>((resume, signal) => {
    const child = execFile(
      process.execPath,
      args,
      { cwd: app, env: { ...compileCache, ...env }, signal },
      (_, stdout, stderr) => resume(Effect.succeed({ code: child.exitCode, stdout, stderr }))
    )
  })

export const orders = (args: ReadonlyArray<string>, env?: Env) => run([ordersScript, ...args], env)
/** Slower, for a test that reads the places in a report. */
export const fromSource = (script: string, args: ReadonlyArray<string>, env?: Env) =>
  run(["-C", "@faultline/source", script, ...args], {
    ...sourceCache,
    ...env
  })
export const faultline = (...args: ReadonlyArray<string>) =>
  Effect.flatMap(Effect.promise(commandScript), (script) => run([script, ...args]))

export const configured = (env: Env) => ConfigProvider.layer(ConfigProvider.fromUnknown(env))

export const order = { reference: "birthday", sku: "pen", quantity: 2 }

/** The service on a free port and a new database. `sink` sees each log line before it is kept. */
export const start = Effect.fnUntraced(function* (settings: Env = {}, sink = (_line: string) => {}) {
  const folder = yield* scratch
  const env = { ORDERS_DATABASE: join(folder, "orders.sqlite"), ...settings }
  const log: Array<string> = []
  const logger = Logger.map(Logger.formatJson, (line) => {
    sink(line)
    log.push(line)
  })
  const services = yield* Layer.build(
    Layer.merge(GovernanceLive, Logger.layer([logger])).pipe(Layer.provideMerge(configured(env)))
  )
  const url = yield* Effect.provide(serve(0), services)

  const call = (path: string, token: string, body?: object) =>
    Effect.promise(async () => {
      const response = await request(url + path, token, body)
      const text = await response.text()
      const { headers, status } = response
      return { status, headers: Object.fromEntries(headers), text, body: JSON.parse(text) }
    })
  const recordsOf = (instance: string) =>
    log.filter((line) => line.includes(instance.replace("urn:uuid:", "")))
  return { call, env, folder, log, recordsOf, url }
})
