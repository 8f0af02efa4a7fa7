import "../hooks.ts"

export const { JsonRpcBoundary, RpcBoundary } = await import("../../src/rpc/index.ts")
