/** The errors that an RPC boundary reports for a server's own mistakes. */
import type { Violation } from "../../model/index.ts"

export const noSuchMethod = "No such method"

export const notListed = "The error is none of the listed reasons."

export const notAnswered =
  "A reason is sent only by RpcBoundary.Middleware. Add it to the group, after all other middleware."

export const notOutermost = (tag: string): TypeError =>
  new TypeError(
    `RpcBoundary.Middleware is not outermost on the rpc ${tag}. Add it to the group once, after all other middleware.`
  )

export const bareReason = (tag: string): TypeError =>
  new TypeError(`The rpc ${tag} uses a reason class as its error schema. List it with RpcBoundary.errors.`)

/** Says where a response broke its schema. Effect's own message can quote the value, which has no label. */
export const unencodable = (violations: ReadonlyArray<Violation>): TypeError => {
  const faults = violations.map(({ detail, pointer }) => `${detail} at "${pointer}"`)
  return new TypeError(`The response does not match its schema: ${faults.join("; ")}`)
}
