/** HTTP, gRPC and SMTP clients against loopback servers, and execa against real processes. */
import grpc from "@grpc/grpc-js"
import axios from "axios"
import { execa, execaSync } from "execa"
import got from "got"
import ky from "ky"
import nodemailer from "nodemailer"
import { promisify } from "node:util"
import { answering, handling, hangingUp, refusing, silent } from "../servers/http.mjs"
import { closedPort, host, ports, serve, silentPort } from "../servers/sockets.mjs"

const path = "/v1/weather?appid=CANARY&email=CANARY%40example.test"
const headers = { authorization: "Bearer CANARY-token" }

const retryInfo = { "@type": "type.googleapis.com/google.rpc.RetryInfo", retryDelay: "37s" }

/** `get` asks for a URL with a timeout, and fails for a bad status. */
const httpCases = (get) => {
  const ask = async (origin, timeout = 5000, at = path) => get((await origin) + at, timeout)
  return {
    oauth: () =>
      ask(answering(400, { error: "invalid_grant", token: "CANARY" }, { "x-request-id": "req_1" })),
    "token in path": () =>
      ask(answering(404, {}), 5000, "/bot1234567890:AAFakeFakeFakeCANARYFakeFakeFake77/sendMessage"),
    "bad gateway": () => ask(answering(502, "<h1>Bad Gateway</h1>")),
    "rate limit": () => ask(answering(429, {}, { "retry-after": "37" })),
    google: () =>
      ask(
        answering(429, {
          error: { code: 429, status: "RESOURCE_EXHAUSTED", message: "Slow down", details: [retryInfo] }
        })
      ),
    refused: () => ask(refusing()),
    lost: () => ask(hangingUp()),
    timeout: () => ask(silent(), 50)
  }
}

const fetchCases = () => {
  const json = async (origin, timeout = 5000) =>
    (await fetch((await origin) + path, { headers, signal: AbortSignal.timeout(timeout) })).json()
  return {
    refused: () => json(refusing()),
    lost: () => json(hangingUp()),
    "lost body": () => json(handling((_, response) => response.write("{", () => response.destroy()))),
    timeout: () => json(silent(), 50),
    "not http": async () => json(`http://${host}:${await serve((socket) => socket.end("CANARY\r\n\r\n"))}`),
    "not json": () => json(answering(200, "CANARY")),
    "bad url": () => json("weather"),
    "password in url": async () => json((await refusing()).replace("//", "//app:CANARY@"))
  }
}

/** A length-delimited field of a protocol buffer. */
const field = (number, ...parts) => {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)))
  return Buffer.concat([Buffer.from([(number << 3) | 2, body.length]), body])
}

const grpcCases = () => {
  const same = (bytes) => bytes
  const call = (port, timeout = 5000) => {
    const client = new grpc.Client(`ipv4:${host}:${port}`, grpc.credentials.createInsecure())
    const request = promisify(client.makeUnaryRequest.bind(client))
    return request("/shop/Get", same, same, Buffer.from("CANARY"), { deadline: Date.now() + timeout })
  }
  const refusal = async (code, details, trailers = {}) => {
    const server = new grpc.Server()
    const metadata = new grpc.Metadata()
    for (const [name, value] of Object.entries(trailers)) metadata.set(name, value)
    server.register("/shop/Get", (_, done) => done({ code, details, metadata }), same, same, "unary")
    const port = await promisify(server.bindAsync.bind(server))(
      `${host}:0`,
      grpc.ServerCredentials.createInsecure()
    )
    ports.add(port)
    return call(port)
  }
  const wait = field(3, field(1, retryInfo["@type"]), field(2, field(1, [8, 37])))
  return {
    "not found": () => refusal(5, "No such order", { "x-request-id": "req_1", "x-user": "CANARY" }),
    throttled: () =>
      refusal(8, "Slow down", { "grpc-status-details-bin": Buffer.concat([Buffer.from([8, 8]), wait]) }),
    "too large": () => refusal(8, "Received message larger than max (5000000 vs 4194304)"),
    refused: async () => call(await closedPort()),
    timeout: async () => call(await silentPort(), 50)
  }
}

const nodemailerCases = () => {
  const smtp = (answers) =>
    serve((socket) => {
      socket.write("220 mail\r\n")
      socket.on("data", (line) => {
        const answer = { EHLO: "250-mail\r\n250 AUTH PLAIN", AUTH: "235 OK", ...answers }[
          line.toString("latin1", 0, 4)
        ]
        if (answer === null) socket.end()
        else socket.write(`${answer ?? "250 OK"}\r\n`)
      })
    })
  const send = async (port, options) =>
    nodemailer
      .createTransport({
        host,
        port: await port,
        name: "shop",
        auth: { user: "app", pass: "CANARY" },
        ...options
      })
      .sendMail({ from: "shop@example.test", to: "CANARY@example.test", text: "CANARY" })
  return {
    recipient: () => send(smtp({ RCPT: "550 5.1.1 <CANARY@example.test>: Recipient address rejected" })),
    greylisted: () => send(smtp({ RCPT: "451 4.7.1 CANARY@example.test is greylisted, try again later" })),
    "wrong password": () => send(smtp({ AUTH: "535 5.7.8 Authentication failed" })),
    refused: () => send(closedPort()),
    lost: () => send(smtp({ MAIL: null })),
    timeout: () => send(silentPort(), { greetingTimeout: 50 })
  }
}

const execaCases = () => {
  const args = ["-c", 'echo "out $OUT"; echo "denied: $1" >&2; exit 3', "-U", "ada%CANARY"]
  const env = { OUT: "CANARY" }
  return {
    "exit code": () => execa("sh", args, { env }),
    sync: () => execaSync("sh", args, { env }),
    missing: () => execa("absent-program", ["--key", "CANARY"]),
    killed: () => execa("sh", ["-c", "kill -9 $$", "CANARY"]),
    timeout: () => execa("sh", ["-c", "exec sleep 2", "CANARY"], { timeout: 50 })
  }
}

export const libraries = {
  fetch: { from: "node", cases: fetchCases },
  axios: {
    from: "axios",
    cases: () => httpCases((url, timeout) => axios.get(url, { headers, timeout, proxy: false }))
  },
  got: {
    from: "got",
    cases: () => httpCases((url, request) => got(url, { headers, timeout: { request }, retry: { limit: 0 } }))
  },
  ky: { from: "ky", cases: () => httpCases((url, timeout) => ky(url, { headers, timeout, retry: 0 })) },
  "grpc-js": { from: "@grpc/grpc-js", cases: grpcCases },
  nodemailer: { from: "nodemailer", cases: nodemailerCases },
  execa: { from: "execa", cases: execaCases }
}
