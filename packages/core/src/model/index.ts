// The data that every layer shares: kinds, definitions, labels, trails, settings, reports and exposures.
export type { Adapter, Reading } from "./Adapter.ts"
export { excerptName, helpName, locatorName, reservedPrefix, suggestionName } from "./attachmentNames.ts"
export { allLinks, mainLine, operationPath, rootCause, storedChains } from "./chains.ts"
export { checkRules } from "./checkRules.ts"
export { anything, choose, isPlainUnder, restrict, withOwnLabels } from "./combineShapes.ts"
export { type Declaration, declare, readyDeclaration, refuseExtension } from "./declare.ts"
export {
  type Definition,
  type Fields,
  genericDefinition,
  isCode,
  isDeclaredMasked,
  refuseDeclaration,
  type Violation
} from "./Definition.ts"
export {
  fieldsShape,
  labelAnnotation,
  labelIn,
  lazily,
  literalType,
  restrictionWithin,
  unionOptions
} from "./deriveLabels.ts"
export type {
  ExposedAttachment,
  ExposedChain,
  ExposedData,
  ExposedFrame,
  ExposedLink,
  ExposedSpan,
  Exposure,
  Omitted,
  Problem,
  Service
} from "./Exposure.ts"
export { isDeclared } from "./isDeclared.ts"
export { type Category, isKind, type Kind, kinds } from "./Kind.ts"
export {
  access,
  type Audience,
  isLabel,
  isSealed,
  type Label,
  labels,
  meet,
  toAudience,
  toLabel
} from "./Label.ts"
export { layoutOf } from "./layout.ts"
export { defaultLimits, limitRanges, type Limits, maxInputBytes, maxInputDepth } from "./Limits.ts"
export {
  CopyKey,
  DefinitionKey,
  definitionOf,
  type Instance,
  type Occurrence,
  OccurrenceKey,
  occurrenceOf
} from "./Occurrence.ts"
export { checkOverrides, isDelay, type Overrides } from "./Overrides.ts"
export {
  codeOf,
  emptyPolicy,
  imitableFields,
  makePolicy,
  matches,
  type Policy,
  type Resolved,
  type Rule
} from "./Policy.ts"
export { type Detail, details, type RenderOptions } from "./RenderOptions.ts"
export {
  makeReport,
  type Report,
  type ReportState,
  reportStateOf,
  restoreReport,
  type Seals,
  stateOf
} from "./Report.ts"
export type { ScrubRule } from "./ScrubRule.ts"
export {
  type Adoption,
  type Capture,
  defaultSettings,
  type Host,
  labelOfName,
  type Seal,
  type Sealer,
  type SealingContext,
  type Settings
} from "./Settings.ts"
export {
  type Choice,
  type Data,
  isUnlabelled,
  labelled,
  labelledByName,
  type Leaf,
  maxShapeNodes,
  type Member,
  type Shape,
  strictestLabel,
  type Struct
} from "./Shape.ts"
export { type Snapshot, snapshotVersion, toSnapshot } from "./Snapshot.ts"
export {
  append,
  type AttachmentKey,
  type Channel,
  concat,
  emptyTrail,
  entriesOf,
  type Entry,
  lastingEntriesOf,
  type Origin,
  type Role,
  type SpanInfo,
  suppressed,
  type Thrown,
  type Trail,
  withOrigin
} from "./Trail.ts"
