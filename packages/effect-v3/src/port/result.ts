/** A success or a failure as a value: an `Either` on Effect 3. */
export {
  left as failure,
  isEither as isResult,
  merge as contentOf,
  type Either as Result,
  right as success,
  isLeft as isFailure
} from "effect/Either"
