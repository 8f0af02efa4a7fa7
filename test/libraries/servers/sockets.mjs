/** Servers on loopback that misbehave as networks do. */
import { once } from "node:events"
import { connect, createServer } from "node:net"

export const host = "127.0.0.1"

/** Every port that was handed out, so that a recording can name one fixed port in their place. */
export const ports = new Set()

/** The server never keeps the process alive. */
export const listen = async (server) => {
  await once(server.listen(0, host).unref(), "listening")
  ports.add(server.address().port)
  return server.address().port
}

export const serve = (onSocket) => listen(createServer((socket) => onSocket(socket.on("error", () => {}))))

export const closedPort = async () => {
  const server = createServer()
  const port = await listen(server)
  await once(server.close(), "close")
  return port
}

/** Accepts connections and never answers. */
export const silentPort = () => serve(() => {})

/** Relays to a port. Once the client has sent something that matches, the connection ends without an answer. */
export const cutAfter = (port, pattern) =>
  serve((client) => {
    const server = connect(port, host).on("error", () => {})
    server.pipe(client)
    client.on("data", (chunk) => {
      if (!pattern.test(chunk.toString("latin1"))) return void server.write(chunk)
      server.unpipe(client).end(chunk)
      client.end()
    })
  })
