import { diagnose } from "../expose/index.ts"
import {
  CopyKey,
  type ExposedLink,
  type Instance,
  makeReport,
  occurrenceOf,
  type Settings
} from "../model/index.ts"
import { hide, stacklessError } from "../values/index.ts"

/** A plain error that holds the operator's view of a link, for tools that know only errors. */
export const standIn = (link: ExposedLink, cause: unknown): Error => {
  const error = stacklessError(Error, link.message)
  hide(error, "name", link.name)
  const lines = (link.stack ?? []).map((line) => `    at ${line}`)
  hide(error, "stack", [`${link.name}: ${link.message}`, ...lines].join("\n"))
  if (cause !== undefined) hide(error, "cause", cause)
  const members = link.branches?.map((branch) => standInChain(branch.links))
  if (members !== undefined) hide(error, "errors", members)
  for (const [name, value] of Object.entries(link.fields?.values ?? {})) {
    if (!(name in error)) Reflect.set(error, name, value)
  }
  return error
}

/** The stand-in of the first link, with those of the others as its chain of causes. */
export const standInChain = (links: ReadonlyArray<ExposedLink>): Error | undefined =>
  links.reduceRight<Error | undefined>((cause, link) => standIn(link, cause), undefined)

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
  const cause = (exposure.failures?.[0]?.links ?? []).slice(1).reduceRight<unknown>((cause, link) => {
    const original = originals.get(link)
    const occurrence = occurrenceOf(original)
    if (occurrence === undefined) return standIn(link, cause)
    const inner = (original as Instance)[CopyKey](occurrence)
    hide(inner, "cause", cause)
    return inner
  }, undefined)
  causes.set(reason, cause)
  return cause
}

/** What `util.inspect` and `console.log` print: the operator's view, with each link's frames. */
export const inspectable = (reason: Instance, settings: Settings): Error | undefined => {
  const links = reportOf(reason, settings).exposure.failures?.[0]?.links ?? []
  return links.reduceRight<Error | undefined>((cause, link, index) => {
    // An inner reason's own `cause` was scrubbed with more knowledge than this report has.
    const error = standIn(link, cause)
    if (index === 0 && Object.hasOwn(reason, "cause")) hide(error, "cause", reason.cause)
    return Object.assign(
      error,
      link.code && { code: link.code },
      link.frames && { doing: link.frames.map((frame) => frame.action) }
    )
  }, undefined)
}
