import { create, createFileRegistry, type DescService } from "@bufbuild/protobuf"
import { file_google_protobuf_wrappers, FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt"
import { ConnectError, createClient, type Transport } from "@connectrpc/connect"
import {
  connectNodeAdapter,
  createConnectTransport,
  createGrpcTransport,
  Http2SessionManager
} from "@connectrpc/connect-node"
import { afterAll, describe, expect, it } from "vitest"
import * as grpc from "@grpc/grpc-js"
import { Reasons } from "faultline"
import { ConnectBoundary, GrpcBoundary } from "faultline/grpc"
import { once } from "node:events"
import * as http from "node:http"
import * as http2 from "node:http2"
import type { AddressInfo, Server } from "node:net"
import { buffer } from "node:stream/consumers"
import { promisify } from "node:util"
import { CardDeclined, hidden } from "../fixtures/rpcReasons.ts"
import { awkward, domain, failures, project, run } from "./googleapis.ts"

const text = ".google.protobuf.StringValue"
const file = create(FileDescriptorProtoSchema, {
  name: "orders.proto",
  syntax: "proto3",
  dependency: ["google/protobuf/wrappers.proto"],
  service: [{ name: "Orders", method: [{ name: "Fail", inputType: text, outputType: text }] }]
})
const Orders = createFileRegistry(file, () => file_google_protobuf_wrappers).getService(
  "Orders"
) as DescService
const path = "/Orders/Fail"
const serialize = (name: string) => Buffer.from([10, name.length, ...Buffer.from(name)])
const deserialize = (bytes: Buffer) => bytes.subarray(2).toString()

const closers: Array<() => unknown> = []
afterAll(() => closers.reverse().forEach((close) => close()))

const listen = async (server: Server) => {
  await once(server.listen(0, "127.0.0.1"), "listening")
  closers.push(() => server.close())
  return (server.address() as AddressInfo).port
}

const grpcServer = async () => {
  const server = new grpc.Server()
  const fail: grpc.handleUnaryCall<string, string> = (call, callback) =>
    void project(failures[call.request]).then(({ code, message, status }) => {
      const metadata = new grpc.Metadata()
      metadata.set("grpc-status-details-bin", Buffer.from(status))
      callback({ code, details: message, metadata })
    })
  server.register(path, fail, serialize, deserialize, "unary")
  closers.push(() => server.forceShutdown())
  return promisify(server.bindAsync.bind(server))("127.0.0.1:0", grpc.ServerCredentials.createInsecure())
}

const connectServer = () => {
  const fail = async ({ value }: { value: string }) => {
    const { code, details, message } = await project(failures[value])
    throw Object.assign(new ConnectError(message, code), { details })
  }
  return listen(
    http2.createServer(connectNodeAdapter({ routes: (router) => router.service(Orders, { fail } as never) }))
  )
}

const rawGrpcServer = () =>
  listen(
    http2.createServer((request, response) => {
      void buffer(request).then(async (frame) => {
        const { trailers } = await project(failures[deserialize(frame.subarray(5))])
        response.stream.respond(
          { ":status": 200, "content-type": "application/grpc", ...trailers },
          { endStream: true }
        )
      })
    })
  )

const rawConnectServer = () =>
  listen(
    http.createServer((request, response) => {
      void buffer(request).then(async (message) => {
        const { body, headers, status } = await run(
          ConnectBoundary.project(failures[deserialize(message)], { domain })
        )
        response.writeHead(status, headers).end(JSON.stringify(body))
      })
    })
  )

type Client = (port: number) => (name: string) => Promise<unknown>

const grpcClient: Client = (port) => {
  const client = new grpc.Client(`127.0.0.1:${port}`, grpc.credentials.createInsecure(), {
    "grpc.enable_http_proxy": 0
  })
  closers.push(() => client.close())
  return (name) =>
    new Promise((resolve) => client.makeUnaryRequest(path, serialize, deserialize, name, resolve))
}

const connectClient =
  (transport: (baseUrl: string, sessionManager: Http2SessionManager) => Transport): Client =>
  (port) => {
    const baseUrl = `http://127.0.0.1:${port}`
    const sessions = new Http2SessionManager(baseUrl)
    closers.push(() => sessions.abort())
    const { fail } = createClient(Orders, transport(baseUrl, sessions)) as unknown as {
      fail: (input: object) => Promise<unknown>
    }
    return (value) => fail({ value }).catch((error: unknown) => error)
  }

const overGrpc = connectClient((baseUrl, sessionManager) => createGrpcTransport({ baseUrl, sessionManager }))
const overHttp2 = connectClient((baseUrl, sessionManager) =>
  createConnectTransport({ baseUrl, sessionManager, httpVersion: "2" })
)
const overHttp1 = connectClient((baseUrl) => createConnectTransport({ baseUrl, httpVersion: "1.1" }))

describe.each([
  ["grpc-js from grpc-js", grpcClient, grpcServer, GrpcBoundary.read],
  ["grpc-js from raw trailers", grpcClient, rawGrpcServer, GrpcBoundary.read],
  ["grpc-js from Connect's server", grpcClient, connectServer, GrpcBoundary.read],
  ["Connect's gRPC client from grpc-js", overGrpc, grpcServer, GrpcBoundary.read],
  ["Connect from Connect's server", overHttp2, connectServer, ConnectBoundary.read],
  ["Connect from a plain HTTP server", overHttp1, rawConnectServer, ConnectBoundary.read]
] as const)("%s", (_, client, server, read) => {
  let connected: Promise<ReturnType<Client>> | undefined
  const call = async (name: string) => {
    const raw = (await (await (connected ??= server().then(client)))(name)) as { code: number }
    const error = read(raw, [CardDeclined, Reasons.InvalidArgument])
    expect(JSON.stringify(error.remote)).not.toMatch(hidden)
    return [raw.code, error] as const
  }

  it("gives typed reasons", async () => {
    expect(await call("declined")).toMatchObject([9, { _tag: "CardDeclined", orderId: "o-17", cents: 1250 }])
    expect(await call("invalid")).toMatchObject([
      3,
      { _tag: "InvalidArgument", errors: [{ pointer: "/items/0/sku" }] }
    ])
  })

  it("gives masks with their retry advice", async () => {
    const remote = { code: "unavailable", retryable: true, retryAfter: 1500, incident: expect.any(String) }
    expect(await call("masked")).toMatchObject([14, { _tag: "RemoteError", remote }])
    expect(await call("bug")).toMatchObject([13, { remote: { code: "internal" } }])
  })

  it("delivers a newline, a percent sign and an emoji intact, and cuts 18 KB", async () => {
    expect(await call("awkward")).toMatchObject([5, { remote: { detail: awkward } }])
    const detail = expect.stringMatching(/^(🙂%)+(🙂)?… \(\d+ more characters\)$/u)
    expect(await call("long")).toMatchObject([5, { remote: { code: "not_found", detail } }])
  })
})
