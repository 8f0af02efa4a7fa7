// What loggers, tracers and error reporters get.
export { clientErrorType, reporterAttributes } from "./attributes.ts"
export { boundedSeries, type BudgetOptions, heldBackRecord, LogBudget } from "./cardinality.ts"
export { drawEntry, type LogEntry } from "./drawEntry.ts"
export {
  fingerprintOf,
  located,
  type LogRecord,
  opened,
  operationRecord,
  type Outcome,
  recordOf,
  resolveFields
} from "./record.ts"
export { Sanitizer } from "./Sanitizer.ts"
export {
  ancestry,
  type AnySpan,
  knownAround,
  labelledAttributes,
  parentOf,
  type Span,
  type SpanLink
} from "./Span.ts"
export { bareResponse, type StandIn, standInsOf } from "./standIns.ts"
