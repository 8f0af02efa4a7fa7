import type { HttpClient } from "@effect/platform"
import type { Effect, Layer } from "effect"
import type { Remote } from "faultline/v3/remote"
import { declare, failuresOf, type Major, printOutputs } from "./cases.ts"

export interface Server extends Major {
  readonly HttpClient: typeof HttpClient
  readonly Remote: typeof Remote
  /** Serves `GET /*` on loopback behind the boundary, and prints the URL. */
  readonly serve: (
    handle: (url: string) => Effect.Effect<unknown, unknown, HttpClient.HttpClient>,
    options: Parameters<Major["HttpBoundary"]["layer"]>[0],
    services: Array<Layer.Layer<never, unknown>>
  ) => void
}

/**
 * `outputs` prints the cases. Any other argument names a service, which prints its URL and then its log.
 * It answers `/<how>/<case>`: by itself, or by calling the services whose ports are in `?via=`.
 */
export const main = async (major: Server, service = process.argv[2]!) => {
  if (service === "outputs") return printOutputs(major)
  const { Effect, Fault, Governance, HttpClient, Reasons, Remote } = major
  const reasons = declare(major)
  const failures = failuresOf(major, reasons)

  const handle = (url: string): Effect.Effect<unknown, unknown, HttpClient.HttpClient> => {
    const { pathname, searchParams } = new URL(url, "http://localhost")
    const [how, what] = decodeURIComponent(pathname).split("/").slice(1)
    const [port, ...later] = searchParams.getAll("via").map(Number)
    if (port === undefined) return Fault.doing(failures[what!]!, `work in ${service}`)
    const next = `http://127.0.0.1:${port}${pathname}?${later.map((each) => `via=${each}`).join("&")}`
    const call = HttpClient.get(next, { headers: { "x-peer": "letmein" } }).pipe(
      Remote.errors([reasons.CardDeclined]),
      Fault.doing(`call from ${service}`)
    )
    if (how === "relay") return Remote.relay(call)
    if (how === "wrap") return Fault.wrapAs(Remote.trusted(call), () => new Reasons.Upstream())
    return Effect.catchTag(call, "CardDeclined", ({ at, cents, lines }) =>
      Effect.fail(new Reasons.Conflict({ detail: `${at.getTime()} ${cents + 1n} ${JSON.stringify(lines)}` }))
    )
  }

  major.serve(
    handle,
    { audience: ({ headers }) => (headers["x-peer"] === "letmein" ? "operator" : "public") },
    [
      Governance.layer({ service, policy: reasons.policy }),
      major.logger((record) => console.log(JSON.stringify(record)))
    ]
  )
}
