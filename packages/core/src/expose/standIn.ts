import { callSitesOf, type ExposedLink } from "../model/index.ts"
import { hide, stacklessError } from "../values/index.ts"

/** Changes the stand-in of a link, or gives another error in its place. */
export type FinishStandIn = (error: Error, link: ExposedLink) => Error

const standIn = (link: ExposedLink, cause: Error | undefined, finish: FinishStandIn): Error => {
  const { branches, code, fields, frames, message, name } = link
  const error = stacklessError(Error, message)
  hide(error, "name", name)
  hide(
    error,
    "stack",
    [`${name}: ${message}`, ...callSitesOf(link).map((line) => `    at ${line}`)].join("\n")
  )
  if (cause !== undefined) hide(error, "cause", cause)
  if (branches !== undefined)
    hide(
      error,
      "errors",
      branches.map(({ links }) => standInChain(links, finish))
    )
  for (const [key, value] of Object.entries(fields?.values ?? {})) {
    if (!(key in error)) Reflect.set(error, key, value)
  }
  Object.assign(error, code && { code }, frames && { doing: frames.map(({ action }) => action) })
  return finish(error, link)
}

/**
 * Plain errors that hold the operator's view of some links, for tools that know only errors.
 * The result stands for the first link, and its chain of causes for the others.
 */
export const standInChain = (
  links: ReadonlyArray<ExposedLink>,
  finish: FinishStandIn = (error) => error
): Error | undefined =>
  links.reduceRight<Error | undefined>((cause, link) => standIn(link, cause, finish), undefined)
