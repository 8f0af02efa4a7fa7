import "../hooks.ts"

export const { ConnectBoundary, GrpcBoundary } = await import("../../src/grpc/index.ts")
