export * as HttpBoundary from "./HttpBoundary.ts"
