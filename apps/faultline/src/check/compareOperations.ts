import type { Listing, Lock } from "../catalog/Lock.ts"
import type { LockFile } from "../catalog/read.ts"
import { type Finding, finding, type Place } from "./Finding.ts"

const missingFrom = (other: ReadonlyArray<string>, list: ReadonlyArray<string>): ReadonlyArray<string> =>
  list.filter((name) => !other.includes(name))

/** How each endpoint's and rpc's list of errors differs from the lock file. A file that has no lists gives nothing. */
export const compareOperations = (
  { file, lineOf, lock }: LockFile,
  now: Lock,
  places: ReadonlyMap<string, Place>
): ReadonlyArray<Finding> => {
  if (lock.operations === undefined) return []

  const compareListing = (operation: string, before: Listing, after: Listing): ReadonlyArray<Finding> => {
    const subject = { ...(places.get(operation) ?? { file }), operation }
    const change = (rule: Finding["rule"], code: string, text: string): Finding =>
      finding(rule, { ...subject, code }, `${operation}: ${text}.`)
    return [
      ...missingFrom(after.reasons, before.reasons).map((code) => {
        const entry = lock.reasons.get(code)
        const isHarmless = entry?.masked === true || entry?.deprecated !== undefined
        return change(isHarmless ? "lock-behind" : "error-unlisted", code, `${code} is no longer listed`)
      }),
      ...missingFrom(after.plain, before.plain).map((name) =>
        change("error-unlisted", name, `the plain error ${name} is no longer listed`)
      ),
      ...missingFrom(before.reasons, after.reasons).map((code) =>
        change(now.reasons.get(code)?.masked ? "lock-behind" : "error-listed", code, `${code} is now listed`)
      ),
      ...missingFrom(before.plain, after.plain).map((name) =>
        change("error-listed", name, `the plain error ${name} is now listed`)
      )
    ]
  }

  const keys = [...new Set([...lock.operations.keys(), ...(now.operations?.keys() ?? [])])].sort()
  return keys.flatMap((operation) => {
    const [before, after] = [lock.operations?.get(operation), now.operations?.get(operation)]
    if (before !== undefined && after !== undefined) return compareListing(operation, before, after)
    const subject = { ...(places.get(operation) ?? { file, line: lineOf(operation) }), operation }
    const text = before === undefined ? "it is new" : "it is gone, or no module exports it"
    return finding("lock-behind", subject, `${operation}: ${text}.`)
  })
}
