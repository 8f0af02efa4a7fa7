import "../hooks.ts"

export const { Remote } = await import("../../src/remote/index.ts")
