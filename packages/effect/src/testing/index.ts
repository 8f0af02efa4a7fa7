export * as Assert from "./Assert.ts"
export * as LeakCheck from "./LeakCheck.ts"
