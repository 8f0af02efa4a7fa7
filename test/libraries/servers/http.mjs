/** HTTP servers on loopback that give one prepared answer to every request. */
import { createServer } from "node:http"
import { closedPort, host, listen, silentPort } from "./sockets.mjs"

const origin = (port) => `http://${host}:${port}`

export const handling = async (handler) => origin(await listen(createServer(handler)))

/** A body that is not a text is sent as JSON. */
export const answering = (status, body, headers = {}) =>
  handling((request, response) => {
    const isText = typeof body === "string"
    response.sendDate = false
    request.resume().on("end", () => {
      response.writeHead(status, { "content-type": isText ? "text/html" : "application/json", ...headers })
      response.end(isText ? body : JSON.stringify(body))
    })
  })

export const refusing = async () => origin(await closedPort())
export const silent = async () => origin(await silentPort())
export const hangingUp = () => handling((request) => request.socket.destroy())
