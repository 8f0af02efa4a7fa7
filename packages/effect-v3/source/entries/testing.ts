import "../hooks.ts"

export const { Assert, LeakCheck } = await import("../../src/testing/index.ts")
