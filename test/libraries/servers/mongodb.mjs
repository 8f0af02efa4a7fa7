/** A mock of MongoDB's wire protocol, since neither Debian nor npm ships the server. */
import { BSON } from "mongodb"
import { serve } from "./sockets.mjs"

const opQuery = 2004

const hello = {
  ok: 1,
  helloOk: true,
  ismaster: true,
  isWritablePrimary: true,
  msg: "isdbgrid",
  minWireVersion: 0,
  maxWireVersion: 21,
  logicalSessionTimeoutMinutes: 30
}

/** The first handshake is an OP_QUERY, which gets an OP_REPLY. Everything else is an OP_MSG. */
const reply = (request, document) => {
  const isQuery = request.readInt32LE(12) === opQuery
  const message = Buffer.concat([Buffer.alloc(isQuery ? 36 : 21), BSON.serialize(document)])
  message.writeInt32LE(message.length, 0)
  message.writeInt32LE(request.readInt32LE(4), 8)
  message.writeInt32LE(isQuery ? 1 : 2013, 12)
  if (isQuery) message.writeInt32LE(1, 32)
  return message
}

/** `answers` has a document for each command's name. For `null`, the connection ends. */
export const mongodbPort = (answers) =>
  serve((socket) =>
    socket.on("data", (request) => {
      const isQuery = request.readInt32LE(12) === opQuery
      const command = isQuery ? "hello" : request.toString("latin1", 26, request.indexOf(0, 26))
      const answer = { hello, ...answers }[command]
      if (answer === null) socket.end()
      else socket.write(reply(request, answer ?? { ok: 1, n: 1 }))
    })
  )
