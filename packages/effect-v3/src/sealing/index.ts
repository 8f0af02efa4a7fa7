export * as Sealing from "./Sealing.ts"
