import { base64Encode } from "@bufbuild/protobuf/wire"
import type { GrpcProjection } from "./status.ts"

/** The body of a failed unary call, and the `error` of a stream's last message. */
export interface ConnectErrorBody {
  readonly code: string
  readonly message: string
  readonly details: ReadonlyArray<{ readonly type: string; readonly value: string }>
}

/** A Connect error response. You need it to type the result of `ConnectBoundary.project`. */
export interface ConnectProjection {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  readonly body: ConnectErrorBody
}

/** Connect's name and HTTP status for the status codes 1 to 16. */
const codes: ReadonlyArray<readonly [name: string, status: number]> = [
  ["canceled", 499],
  ["unknown", 500],
  ["invalid_argument", 400],
  ["deadline_exceeded", 504],
  ["not_found", 404],
  ["already_exists", 409],
  ["permission_denied", 403],
  ["resource_exhausted", 429],
  ["failed_precondition", 400],
  ["aborted", 409],
  ["out_of_range", 400],
  ["unimplemented", 501],
  ["internal", 500],
  ["unavailable", 503],
  ["data_loss", 500],
  ["unauthenticated", 401]
]

export const formatConnect = (grpc: GrpcProjection): ConnectProjection => {
  const [code, status] = codes[grpc.code - 1] ?? ["unknown", 500]
  const details = grpc.details.map(({ type, value }) => ({ type, value: base64Encode(value, "std_raw") }))
  return {
    status,
    headers: {
      "content-type": "application/json",
      "cache-control": "no-store",
      ...(status === 401 && { "www-authenticate": "Bearer" })
    },
    body: { code, message: grpc.message, details }
  }
}

/** The status code that a Connect error gives, by name or by number. */
export const codeOfConnect = (code: unknown): number | undefined =>
  codes.findIndex(([name], index) => name === code || index + 1 === code) + 1 || undefined
