export * as HttpApiBoundary from "./HttpApiBoundary.ts"
export * as HttpApiCaller from "./HttpApiCaller.ts"
