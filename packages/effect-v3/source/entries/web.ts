import "../hooks.ts"

export const { WebBoundary } = await import("../../src/web/index.ts")
