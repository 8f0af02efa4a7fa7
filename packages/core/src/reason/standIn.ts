import { diagnose, standInChain } from "../expose/index.ts"
import { CopyKey, type Instance, makeReport, occurrenceOf, type Settings } from "../model/index.ts"
import { hide } from "../values/index.ts"

const reportOf = (reason: Instance, settings: Settings): ReturnType<typeof diagnose> =>
  diagnose(makeReport({ failures: [{ value: reason, channel: "failure" }], settings, context: [] }))

const causes = new WeakMap<Instance, unknown>()

/**
 * A reason's `cause`. The whole chain is built at once from the outermost reason, because a secret
 * that only it knows may be quoted by the innermost error.
 */
export const causeStandIn = (reason: Instance, settings: Settings): unknown => {
  if (causes.has(reason)) return causes.get(reason)
  const { exposure, originals } = reportOf(reason, settings)
  const sources = exposure.failures?.[0]?.links.slice(1) ?? []
  // A reason in the chain stays a reason, so that code can test for its class.
  const cause = standInChain(sources, (error, link) => {
    const original = originals.get(link)
    const occurrence = sources.includes(link) ? occurrenceOf(original) : undefined
    if (occurrence === undefined) return error
    const inner = (original as Instance)[CopyKey](occurrence)
    hide(inner, "cause", error.cause)
    return inner
  })
  causes.set(reason, cause)
  return cause
}

/** What `util.inspect` and `console.log` print: the operator's view, with each link's frames. */
export const inspectable = (reason: Instance, settings: Settings): Error | undefined => {
  const error = standInChain(reportOf(reason, settings).exposure.failures?.[0]?.links ?? [])
  // An inner reason's own `cause` was scrubbed with more knowledge than this report has.
  if (error !== undefined && Object.hasOwn(reason, "cause")) hide(error, "cause", reason.cause)
  return error
}
