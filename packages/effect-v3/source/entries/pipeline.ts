import "../hooks.ts"

export const { Pipeline } = await import("../../src/pipeline/index.ts")
