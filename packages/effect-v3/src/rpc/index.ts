export * as JsonRpcBoundary from "./JsonRpcBoundary.ts"
export * as RpcBoundary from "./RpcBoundary.ts"
