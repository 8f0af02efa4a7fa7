/** Serves failures over Effect RPC, and gives the protocol-neutral answer that other protocols build on. */
export { type Client, client, contract } from "./client.ts"
export { type Errors, errors } from "#shared/rpc/errors"
export type { Options } from "#shared/rpc/middleware"
export { type Call, govern, layer, Middleware } from "./middleware.ts"
export { project, type Projection, RpcBoundary, type Service } from "#shared/rpc/project"
export { layerServer, type ServerOptions } from "./server.ts"

// A client's type refers to these two, so code that exports a client has to be able to name them.
export type { RemoteProblem } from "#core/edges/remote"
export type { RemoteError } from "#shared/remote/received"
