import "../hooks.ts"

export const { CliBoundary, IssueTracker } = await import("../../src/cli/index.ts")
