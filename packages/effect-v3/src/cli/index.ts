export * as CliBoundary from "./CliBoundary.ts"
export * as IssueTracker from "./IssueTracker.ts"
