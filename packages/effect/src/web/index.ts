export * as WebBoundary from "./WebBoundary.ts"
