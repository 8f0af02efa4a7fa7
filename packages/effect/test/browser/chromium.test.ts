import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { join } from "node:path"
import { NodeHttpServer } from "@effect/platform-node"
import { afterAll, beforeAll, expect, it } from "@effect/vitest"
import { type Browser, launchBrowser } from "@faultline/browser"
import { Effect, Layer, Logger, ManagedRuntime } from "effect"
import { HttpRouter, HttpServerResponse } from "effect/http"
import { HttpApiBuilder } from "effect/http-api"
import { RpcSerialization, RpcServer } from "effect/rpc"
import { build } from "esbuild"
import { Governance } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import { RpcBoundary } from "faultline/rpc"
import { Api, CardDeclined, Orders } from "./contract.ts"
import type * as Page from "./page.ts"

declare const shop: typeof Page
declare const isSecureContext: boolean

const { outputFiles } = await build({
  entryPoints: [join(import.meta.dirname, "page.ts")],
  bundle: true,
  platform: "browser",
  conditions: ["@faultline/source"],
  globalName: "shop",
  minify: true,
  write: false
})

const pay = (orderId: string) =>
  orderId === "o-17"
    ? Effect.fail(new CardDeclined({ orderId, card: "hidden-card" }))
    : Effect.die(new Error("hidden-bug"))

const html = '<!doctype html><link rel="icon" href="data:,"><script src="/page.js" charset="utf-8"></script>'

const Routes = Layer.mergeAll(
  HttpApiBoundary.layer(Api).pipe(
    Layer.provide(
      HttpApiBuilder.group(Api, "orders", (handlers) =>
        handlers.handle("pay", ({ params }) => pay(params.orderId))
      )
    )
  ),
  RpcBoundary.layerServer(Orders).pipe(
    Layer.provide([
      Orders.toLayer({ Pay: ({ orderId }) => pay(orderId) }),
      RpcBoundary.layer(),
      RpcServer.layerProtocolHttp({ path: "/rpc" })
    ])
  ),
  HttpRouter.add("GET", "/", HttpServerResponse.html(html)),
  HttpRouter.add(
    "GET",
    "/page.js",
    HttpServerResponse.text(outputFiles[0]!.text, { contentType: "text/javascript" })
  )
)

const server = createServer()
const runtime = ManagedRuntime.make(
  HttpRouter.serve(Routes).pipe(
    Layer.provide([
      NodeHttpServer.layer(() => server, { host: "127.0.0.1", port: 0 }),
      RpcSerialization.layerNdjson,
      Governance.layer({ service: "shop" })
    ]),
    Layer.provide(Logger.layer([]))
  )
)

let browser: Browser | undefined

beforeAll(async () => {
  await runtime.runPromise(Effect.void)
  // Under another name, the same loopback server is an insecure origin. No other name resolves.
  const names = "--host-resolver-rules=MAP shop.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
  browser = await launchBrowser([names])
})

afterAll(async () => {
  await browser?.close()
  await runtime.dispose()
})

it.each([
  { host: "127.0.0.1", isSecure: true },
  { host: "shop.test", isSecure: false }
])("a page on $host gets typed reasons, and renders a report", async ({ host, isSecure }) => {
  const origin = `http://${host}:${(server.address() as AddressInfo).port}`
  const page = await browser!.newPage()
  const faults: Array<string> = []
  page.on("pageerror", (error) => faults.push(error.message))
  await page.goto(origin)
  expect(await page.evaluate(() => [isSecureContext, "randomUUID" in crypto])).toEqual([isSecure, isSecure])

  const { instance, location, outcomes, report } = await page.evaluate((at) => shop.visit(at), origin)

  expect(outcomes).toEqual([
    "fetch: declined o-17",
    "httpApi: declined o-17",
    "rpc: declined o-17",
    "fetch: failed internal",
    "httpApi: failed internal",
    "rpc: failed internal"
  ])
  expect(report).toContain("× billing.card_declined: Order o-17 was not paid")
  expect(report).toContain("while check out")
  expect(report).toContain(`HTTP 422 billing.card_declined from ${origin}/pay/o-17`)
  expect(report).not.toContain("hidden-")
  expect(location).toMatch(/\/page\.js:\d+:\d+$/)
  expect(instance).toMatch(/^urn:uuid:[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/)
  expect(faults).toEqual([])
})
