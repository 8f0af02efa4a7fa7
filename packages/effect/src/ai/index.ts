export * as ToolBoundary from "./ToolBoundary.ts"
