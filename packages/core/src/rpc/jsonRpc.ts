import { messageOf, type RpcProjection } from "../format/rpc.ts"
import { isRecord, type Said, toSaid } from "../remote/Said.ts"
import { limitPassed, readSafely, unread } from "./bounded.ts"

/** The `error` member of a JSON-RPC 2.0 response. */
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
  message: messageOf(projection),
  data: projection
})

/**
 * Any server's error object, or the response around it. Where `data` is no projection, the code is the
 * server's integer in decimal, which no reason's code can equal.
 */
export const saidInJsonRpc = (input: unknown): Said =>
  readSafely(() => {
    const error = isRecord(input) && "jsonrpc" in input ? input.error : input
    const { code, data, message } = isRecord(error) ? error : { code: null, data: null, message: error }
    const passed = limitPassed([message, data])
    const outline = { code: Number.isInteger(code) ? String(code) : undefined, grpcCode: grpcCodes.get(code) }
    if (passed !== undefined) return toSaid({ ...outline, ...unread(passed) })
    if (isRecord(data) && typeof data.code === "string" && typeof data.title === "string")
      return toSaid({ ...data, status: undefined, type: undefined })
    const said = toSaid({
      ...outline,
      detail: message,
      data: isRecord(data) || data === undefined || data === null ? data : { value: data }
    })
    return Object.keys(said).length > 0 ? said : unread("it is no JSON-RPC error object")
  })
