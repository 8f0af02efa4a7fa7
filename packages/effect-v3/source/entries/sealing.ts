import "../hooks.ts"

export const { Sealing } = await import("../../src/sealing/index.ts")
