/** A success or a failure as a value. */
export {
  fail as failure,
  isResult,
  merge as contentOf,
  type Result,
  succeed as success,
  isFailure
} from "effect/Result"
