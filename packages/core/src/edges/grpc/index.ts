// gRPC and Connect. It needs protobuf.
export { type ConnectProjection, formatConnect } from "./connect.ts"
export { readConnectError, readGrpcError } from "./read.ts"
export { formatGrpc, type GrpcProjection, localize, type LocalizeOptions } from "./status.ts"
