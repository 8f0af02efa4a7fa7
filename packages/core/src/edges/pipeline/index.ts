// Batches, retries and dead letters.
export { retryDelay } from "./advice.ts"
export { Attempts, withOmitted } from "./Attempts.ts"
export { Batch, itemContext } from "./Batch.ts"
export { type Summary, Tally } from "./Tally.ts"
