import type { Thrown } from "../context/Thrown.ts"
import { trueProblem } from "../policy/problem.ts"
import { callerView } from "../policy/View.ts"
import { saidOf } from "../remote/quote.ts"
import type { Said } from "../remote/Said.ts"
import { type Report, stateOf } from "../report/Report.ts"
import type { Settings } from "../settings/Settings.ts"

interface Advice {
  readonly retryable: boolean
  readonly retryAfter?: number | undefined
}

/** What proxies and servers without a `retryable` member answer when a later try may succeed. */
const transientStatuses = [408, 429, 502, 503, 504]
const transientGrpcCodes = [4, 14]

const remoteAdvice = ({ grpcCode = 0, retryAfter, retryable, status = 0 }: Said): Advice => ({
  retryable:
    retryable ??
    (retryAfter !== undefined || transientStatuses.includes(status) || transientGrpcCodes.includes(grpcCode)),
  retryAfter
})

const adviceFor = (thrown: Thrown, settings: Settings): Advice => {
  if (thrown.channel !== "failure") return { retryable: false }
  const said = saidOf(thrown.value)
  return said === undefined ? trueProblem(thrown, callerView("public", settings)) : remoteAdvice(said)
}

/**
 * The milliseconds to wait at least before another try, or `undefined` when there should be none.
 * Several failures are tried again only if each allows it, after the longest of their waits.
 */
export const retryDelay = (report: Report): number | undefined => {
  const { failures, settings } = stateOf(report)
  let delay = 0
  for (const thrown of failures) {
    const { retryAfter = 0, retryable } = adviceFor(thrown, settings)
    if (!retryable) return undefined
    delay = Math.max(delay, retryAfter)
  }
  return delay
}
