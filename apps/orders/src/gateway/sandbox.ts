/** A stand-in for another company's payment gateway. It knows nothing of Effect or Faultline. */
import { once } from "node:events"
import { createServer, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"
import { json } from "node:stream/consumers"
import { Effect, type Scope } from "effect"

export const cards = { good: "4242424242424242", declined: "4000000000000002" }

export interface Listening {
  readonly url: string
  /** Drops every connection, and stops listening. */
  readonly stop: Effect.Effect<void>
}

/** Listens on loopback until the scope closes. */
export const listen = (listener: RequestListener, port = 0): Effect.Effect<Listening, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.promise(async () => {
      const server = createServer(listener).listen(port, "127.0.0.1")
      await once(server, "listening")
      const stop = Effect.callback<void>((resume) => {
        server.close(() => resume(Effect.void)).closeAllConnections()
      })
      // A server that listens on a port has an address of this shape.
      return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop }
    }),
    ({ stop }) => stop
  )

const decide = (charge: unknown): readonly [status: number, body: object] => {
  const { number, orderId } = Object(charge)
  if (number !== cards.declined) return [201, { id: `ch_${orderId}` }]
  // Like many real ones, this gateway quotes what it should not.
  return [402, { message: `Refused ${number}`, decline: "51", fraud: "score 12 of 100" }]
}

export const sandbox: RequestListener = (request, response) =>
  void json(request)
    .then(decide, () => [400, { message: "Expected JSON" }] as const)
    .then(([status, body]) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body))
    )
