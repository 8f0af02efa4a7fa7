import { type ChildProcess, fork } from "node:child_process"
import { once } from "node:events"
import { connect } from "node:net"
import { median, medianRatio, printAll, steadyFlags, verdict } from "../measure.ts"

console.log("HttpApi over loopback, 32 connections from this process")

type Side = "faultline" | "plain"

interface Server {
  readonly side: Side
  readonly child: ChildProcess
  readonly port: number
}

interface Route {
  readonly name: string
  readonly path: string
  readonly status: number
  readonly logging: "silent" | "logged"
  readonly target?: number
}

/** Requests a second, and the server's microseconds of CPU time for one. */
interface Round {
  readonly rate: number
  readonly cost: number
}

const routes: ReadonlyArray<Route> = [
  { name: "failing, logging off", path: "/fail", status: 422, logging: "silent", target: 1 },
  { name: "succeeding", path: "/ok", status: 200, logging: "silent", target: 0.95 },
  { name: "failing, JSON logger", path: "/fail", status: 422, logging: "logged" }
]

const cpuTimeOf = async ({ child }: Server): Promise<number> => {
  child.send("cpu time")
  return (await once(child, "message"))[0]
}

/** A bare socket costs little, so the server sets the pace. */
const load = async (server: Server, { path, status }: Route, requests: number): Promise<Round> => {
  const before = await cpuTimeOf(server)
  const start = performance.now()
  let answered = 0
  const request = (): string => `GET ${path}/o-${answered} HTTP/1.1\r\nHost: bench\r\n\r\n`
  const sockets = Array.from({ length: 32 }, () => {
    const socket = connect(server.port, "127.0.0.1", () => socket.write(request())).setEncoding("latin1")
    return socket.on("data", (chunk: string) => {
      if (chunk.startsWith("HTTP/") && !chunk.startsWith(`HTTP/1.1 ${status}`)) throw new Error(chunk)
      if (!chunk.endsWith("}")) return
      answered++
      if (answered < requests) socket.write(request())
      else socket.end()
    })
  })
  await Promise.all(sockets.map((socket) => once(socket, "close")))
  const rate = (answered * 1000) / (performance.now() - start)
  return { rate, cost: ((await cpuTimeOf(server)) - before) / answered }
}

const start = async (side: Side, logging: Route["logging"]): Promise<Server> => {
  const child = fork(new URL("../server.ts", import.meta.url), [side, logging], { execArgv: steadyFlags })
  const [{ port }] = await once(child, "message")
  return { side, child, port }
}

const results = routes.map((route) => ({ route, faultline: [] as Array<Round>, plain: [] as Array<Round> }))

// Two processes of the same server can differ by a few percent for life, so several pairs are measured.
for (let pair = 0; pair < 3; pair++) {
  for (const logging of ["silent", "logged"] as const) {
    const servers = await Promise.all([start("faultline", logging), start("plain", logging)])
    for (const result of results.filter(({ route }) => route.logging === logging)) {
      // The engine compiles code after so many calls, so the warm-up is a count and not a time.
      for (const server of servers) await load(server, result.route, 20_000)
      for (let round = 0; round < 15; round++)
        for (const server of servers.reverse())
          result[server.side].push(await load(server, result.route, 3000))
    }
    for (const { child } of servers) child.disconnect()
  }
}

for (const { faultline, plain, route } of results) {
  const compare = (member: keyof Round, unit: string): number => {
    const [ours, theirs] = [faultline.map((round) => round[member]), plain.map((round) => round[member])]
    printAll(
      { [`${route.name}, Faultline`]: median(ours), [`${route.name}, HttpApiError.Problem`]: median(theirs) },
      unit
    )
    return medianRatio(ours, theirs)
  }
  const [rate, cost] = [compare("rate", "requests/s"), compare("cost", "µs of the server's CPU")]
  verdict("throughput", rate, "at least", route.target)
  verdict("CPU time", cost, "at most", undefined)
}
