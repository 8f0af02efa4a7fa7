export * as Pipeline from "./Pipeline.ts"
