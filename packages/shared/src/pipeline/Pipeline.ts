/** Failures in bulk: batches, retries and dead letters. */
export type { Summary } from "#core/edges/pipeline"
export { type DeadLetter, deadLetter, type DeadLetterOptions, summarize } from "./deadLetter.ts"
export { forEach } from "./forEach.ts"
export type { ItemOptions } from "./item.ts"
export { retry, type RetryOptions, schedule } from "./retry.ts"
