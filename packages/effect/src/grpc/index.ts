export * as ConnectBoundary from "#shared/grpc/ConnectBoundary"
export * as GrpcBoundary from "#shared/grpc/GrpcBoundary"
