// Reads what is not ours: libraries' errors, attachments and outside input.
export { judgeAnswer } from "./adapters/answers.ts"
export { kindsByCode } from "./adapters/BuiltIn.ts"
export { exchange, judgeResponse, platform } from "./adapters/effect.ts"
export {
  anyValue,
  checkRule,
  collectViolations,
  type Finding,
  metered,
  readViolations,
  type Rule,
  ruleIn
} from "./adapters/violations.ts"
export {
  attachedEntries,
  type Attachment,
  declareKey,
  excerptKey,
  type Help,
  helpKey,
  type Identified,
  type Key,
  keyIdentity,
  type KeyOptions,
  type Locator,
  locatorKey,
  suggestionKey
} from "./Attachment.ts"
export { causeOf, membersOf } from "./causes.ts"
export { type Classification, classifyForeign, guessKind } from "./classify.ts"
export { copyWith, isConfidentialIn, placeholdersFor, sendableError } from "./confidentialFields.ts"
export { type Consulted, describeForeign, describeMembers } from "./describe.ts"
export { type Excerpt, type ExcerptInput, takeExcerpt } from "./excerpt.ts"
export {
  asCode,
  type ErrorBody,
  googleDetail,
  headerOf,
  isDailyQuota,
  readErrorBody,
  readErrorHeaders
} from "./input/errorResponse.ts"
export {
  copyJson,
  describePath,
  exceededLimit,
  isTooLarge,
  parseInput,
  parseJson,
  tooLarge
} from "./input/json.ts"
export { describeLabelled, type LabelledForeign } from "./ownFields.ts"
