// gRPC and Connect. It needs protobuf.
export { type ConnectProjection, formatConnect, readConnectError } from "./connect.ts"
export { localize, type LocalizeOptions } from "./localize.ts"
export { readGrpcError } from "./readGrpc.ts"
export { formatGrpc, type GrpcProjection } from "./status.ts"
