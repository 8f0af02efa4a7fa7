import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { text } from "node:stream/consumers"
import * as Otlp from "@effect/opentelemetry/Otlp"
import * as FetchHttpClient from "@effect/platform/FetchHttpClient"
import { Effect, Layer } from "effect"
import { Fault, Governance } from "faultline/v3"
import { expect, it, onTestFinished } from "vitest"
import { declined, secret } from "../spine/reasons.ts"

it("sends an OTLP collector the root cause and no secret", async () => {
  const received: Record<string, string> = {}
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      received[request.url ?? ""] = (received[request.url ?? ""] ?? "") + body
      response.end("{}")
    })
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => void server.close())
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const otlp = Otlp.layerJson({ baseUrl, resource: { serviceName: "shop" } }).pipe(
    Layer.provide(FetchHttpClient.layer)
  )

  await Effect.fail(new Error(`refused ${secret}`)).pipe(
    Effect.withSpan("bank"),
    Fault.intoAs(declined),
    Effect.tapErrorCause(Effect.logError),
    Effect.withSpan("pay"),
    Effect.exit,
    Effect.provide(Layer.merge(Governance.layer({ service: "shop" }), otlp)),
    Effect.runPromise
  )

  for (const path of ["/v1/traces", "/v1/logs"]) {
    expect(received[path]).toContain("refused <scrubbed>")
    expect(received[path]).not.toContain(secret)
  }
  expect(received["/v1/traces"]).toContain("billing.card_declined")
})
