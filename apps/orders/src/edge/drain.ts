/**
 * Node's `close` waits for every connection, and a busy keep-alive client never gives its own up. This
 * server answers each request that it has taken, and tells the client to close the connection afterwards.
 */
import { once } from "node:events"
import { createServer, type IncomingMessage, type Server, ServerResponse } from "node:http"
import { Server as Listener, type Socket } from "node:net"
import { Effect } from "effect"

/** A connection that looks idle may have a request on its way. */
const idleGrace = "200 millis"
/** After this, the requests that are left are interrupted. */
const deadline = "20 seconds"

export const drainableServer = (): { readonly server: Server; readonly drain: Effect.Effect<void> } => {
  const sockets = new Set<Socket>()
  const unanswered = new Set<ServerResponse>()

  // Not a `request` listener, since Effect counts those to tell whether its routes are ready.
  class TrackedResponse<Request extends IncomingMessage> extends ServerResponse<Request> {
    constructor(...args: [Request]) {
      super(...args)
      if (!server.listening) this.setHeader("connection", "close")
      unanswered.add(this)
      this.once("close", () => unanswered.delete(this))
    }
  }

  const server: Server = createServer({ ServerResponse: TrackedResponse })
  server.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))))

  const closeIdle = Effect.sync(() => {
    const busy = new Set([...unanswered].map(({ req }) => req.socket))
    for (const socket of sockets) if (!busy.has(socket)) socket.destroySoon()
  })

  const drain = Effect.suspend(() => {
    const closed = once(server, "close")
    // The HTTP server's own `close` would cut the idle connections at once.
    Listener.prototype.close.call(server)
    for (const response of unanswered) if (!response.headersSent) response.setHeader("connection", "close")
    return Effect.race(
      Effect.promise(() => closed),
      Effect.forever(Effect.delay(closeIdle, idleGrace))
    )
  }).pipe(Effect.timeoutOption(deadline), Effect.asVoid)

  return { server, drain }
}
