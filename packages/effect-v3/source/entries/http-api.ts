import "../hooks.ts"

export const { HttpApiBoundary, HttpApiCaller } = await import("../../src/http-api/index.ts")
