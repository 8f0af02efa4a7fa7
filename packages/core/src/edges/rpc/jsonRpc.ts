/** Writes and reads the errors of JSON-RPC, and of MCP, which builds on it. */
import { exceededLimit, parseInput } from "../../foreign/index.ts"
import type { Exposure } from "../../model/index.ts"
import { isRecord } from "../../values/index.ts"
import { readProblemDocument, readSafely, type RemoteProblem, toRemoteProblem } from "../remote/index.ts"
import { formatRpc, statusMessage, type RpcProjection } from "./projection.ts"

/**
 * The `error` member of a JSON-RPC 2.0 response. You need it to type the result of `JsonRpcBoundary.project`.
 */
export interface JsonRpcError {
  readonly code: number
  readonly message: string
  readonly data: RpcProjection
}

/** The status codes that JSON-RPC has a reserved code for. The others travel as they are, 1 to 16. */
const reserved: ReadonlyMap<number, number> = new Map([
  [3, -32602],
  [12, -32601],
  [13, -32603]
])

const grpcCodes: ReadonlyMap<unknown, number> = new Map([
  [-32700, 3],
  [-32600, 3],
  ...[...reserved].map(([grpcCode, code]) => [code, grpcCode] as const)
])

export const formatJsonRpc = (projection: RpcProjection): JsonRpcError => ({
  code: reserved.get(projection.grpcCode) ?? projection.grpcCode,
  message: statusMessage(projection),
  data: projection
})

/** Whether `data` is what `formatJsonRpc` sends, so that the error's own code and message only repeat it. */
const isProjection = (
  { detail, grpcCode, retryable, title }: Readonly<Record<string, unknown>>,
  message: unknown
): boolean =>
  typeof grpcCode === "number" && typeof retryable === "boolean" && (message === detail || message === title)

/**
 * Any server's error object, or the response around it. Where `data` has no code and title, the code is the
 * server's integer in decimal, which no reason's code can equal.
 */
export const readJsonRpcError = (input: unknown): RemoteProblem =>
  readSafely(() => {
    const body = parseInput(input)
    if ("fault" in body) return { unreadable: body.fault }
    const error = isRecord(body.json) && "error" in body.json ? body.json.error : body.json
    const { code, data, message } = isRecord(error) ? error : { code: null, data: null, message: error }
    const identity = {
      code: Number.isInteger(code) ? String(code) : undefined,
      grpcCode: grpcCodes.get(code)
    }
    const unreadable = exceededLimit([message, data])
    if (unreadable !== undefined) return toRemoteProblem({ ...identity, unreadable })
    if (isRecord(data) && typeof data.code === "string" && typeof data.title === "string") {
      if (isProjection(data, message))
        return toRemoteProblem({ ...data, request: undefined, unreadable: undefined })
      const problem = readProblemDocument(data)
      const extensions = { ...problem.extensions, jsonRpc: { code, message } }
      return toRemoteProblem({
        ...problem,
        grpcCode: identity.grpcCode,
        detail: problem.detail ?? message,
        extensions
      })
    }
    const remote = toRemoteProblem({
      ...identity,
      detail: message,
      data: isRecord(data) || data === undefined || data === null ? data : { value: data }
    })
    return Object.keys(remote).length > 0 ? remote : { unreadable: "it is no JSON-RPC error object" }
  })

const invalidParams = -32602
const internalError = -32603
const resourceNotFound = -32002

/** From this revision on, a missing resource is `invalidParams`. Revisions are dates, so they compare as text. */
const withoutResourceNotFound = "2026-07-28"

/** The error of a resource, a prompt or a completion, with the code that the MCP revision prescribes. */
export const formatMcpError = (
  exposure: Exposure,
  readsResource: boolean,
  revision: string
): JsonRpcError => {
  const error = formatJsonRpc(formatRpc(exposure))
  const { kind, status } = exposure.problem
  if (kind !== "not_found") return status >= 500 ? { ...error, code: internalError } : error
  const hasOwnCode = readsResource && revision < withoutResourceNotFound
  return { ...error, code: hasOwnCode ? resourceNotFound : invalidParams }
}
