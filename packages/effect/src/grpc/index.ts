export * as ConnectBoundary from "./ConnectBoundary.ts"
export * as GrpcBoundary from "./GrpcBoundary.ts"
