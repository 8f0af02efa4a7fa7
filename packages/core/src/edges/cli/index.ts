// Failures of command-line programs, and crash reports. It needs Node.
export { conclude, type Parser, saveReport, usageIn } from "./conclude.ts"
export type { KnownProblem } from "./crash/known.ts"
export {
  type Draft,
  github,
  type GitHubOptions,
  gitlab,
  type GitLabOptions,
  type Tracker,
  type TrackerLimits
} from "./crash/Tracker.ts"
export { formatCli, type Formatter, type Presentation, type Referral, type Usage } from "./format.ts"
export { fitHelp } from "./help.ts"
export { flags, type Options, type Projection } from "./Options.ts"
export { type MainOptions, onCrash, type Program, supervise } from "./supervise.ts"
