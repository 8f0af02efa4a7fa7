export * as JsonRpcBoundary from "#shared/rpc/JsonRpcBoundary"
export * as RpcBoundary from "./RpcBoundary.ts"
