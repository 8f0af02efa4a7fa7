export * as CliBoundary from "#shared/cli/CliBoundary"
export * as IssueTracker from "#shared/cli/IssueTracker"
