/**
 * Trackers for `reportTo`. A crash prints a link to the tracker's form, filled in with facts that are safe to
 * publish. Nothing is sent unless the user opens the link.
 */
export type { Draft, Tracker as IssueTracker, TrackerLimits as Limits } from "#core/edges/cli"
export { github, type GitHubOptions, gitlab, type GitLabOptions } from "#core/edges/cli"
