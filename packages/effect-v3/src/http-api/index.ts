export * as HttpApiBoundary from "./HttpApiBoundary.ts"
