import { fork } from "node:child_process"
import { once } from "node:events"
import { connect } from "node:net"
import { median, printAll, verdict } from "../measure.ts"

console.log("HttpApi over loopback, 32 connections from this process (logging off on both sides)")

/** Requests a second. A bare socket costs little, so the server sets the pace. */
const load = async (port: number, path: string, status: number, millis: number): Promise<number> => {
  const request = `GET ${path} HTTP/1.1\r\nHost: bench\r\n\r\n`
  const start = performance.now()
  let answered = 0
  const sockets = Array.from({ length: 32 }, () => {
    const socket = connect(port, "127.0.0.1", () => socket.write(request)).setEncoding("latin1")
    return socket.on("data", (chunk: string) => {
      if (chunk.startsWith("HTTP/") && !chunk.startsWith(`HTTP/1.1 ${status}`)) throw new Error(chunk)
      if (!chunk.endsWith("}")) return
      answered++
      if (performance.now() - start < millis) socket.write(request)
      else socket.end()
    })
  })
  await Promise.all(sockets.map((socket) => once(socket, "close")))
  return (answered * 1000) / (performance.now() - start)
}

const routes = [
  { name: "failing route", path: "/fail/o-17", status: 422, target: 1 },
  { name: "succeeding route", path: "/ok/o-17", status: 200, target: 0.95 }
].map((route) => ({ ...route, faultline: [] as Array<number>, plain: [] as Array<number> }))

// Two processes of the same server can differ by a few percent for life, so several pairs are measured.
for (let pair = 0; pair < 5; pair++) {
  const servers = await Promise.all(
    (["faultline", "plain"] as const).map(async (side) => {
      const child = fork(new URL("../server.ts", import.meta.url), [side])
      const [{ port }] = await once(child, "message")
      return { child, port: port as number, side }
    })
  )
  for (const route of routes) {
    for (const { port } of servers) await load(port, route.path, route.status, 1000)
    for (let round = 0; round < 7; round++) {
      for (const { port, side } of servers.reverse())
        route[side].push(await load(port, route.path, route.status, 250))
    }
  }
  for (const { child } of servers) child.disconnect()
}

for (const { faultline, name, plain, target } of routes) {
  printAll(
    { [`${name}, Faultline`]: median(faultline), [`${name}, HttpApiError.Problem`]: median(plain) },
    "requests/s"
  )
  verdict(
    "throughput",
    median(faultline.map((rate, round) => rate / (plain[round] as number))),
    "at least",
    target
  )
}
