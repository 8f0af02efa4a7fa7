import "../hooks.ts"

export const { HttpBoundary } = await import("../../src/http/index.ts")
