import "../hooks.ts"

export const { HttpApiBoundary } = await import("../../src/http-api/index.ts")
