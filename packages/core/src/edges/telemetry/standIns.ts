import type { Diagnosis } from "../../expose/index.ts"
import { type Channel, type ExposedLink, storedChains } from "../../model/index.ts"
import { standIn } from "../../reason/index.ts"
import { hide, markSanitized } from "../../values/index.ts"

/** One failure as an error that holds only the operator's view. */
export interface StandIn {
  readonly error: Error
  readonly channel: Channel
  /** What it stands for. Never hand it to a sink. */
  readonly original: unknown
}

/** An error's name and message are not enumerable, so a JSON logger would lose them. */
function toJSON(this: Error & { readonly errors?: unknown }): object {
  const { cause, errors, message, name } = this
  return { name, message, ...Object.fromEntries(Object.entries(this)), errors, cause }
}

const chainOf = (links: ReadonlyArray<ExposedLink>): Error | undefined =>
  links.reduceRight<Error | undefined>((cause, link) => {
    const { branches, ...own } = link
    const error = Object.assign(
      standIn(own, cause),
      link.code && { code: link.code },
      link.frames && { doing: link.frames.map((frame) => frame.action) }
    )
    const errors = branches?.map((branch) => chainOf(branch.links))
    if (errors !== undefined) hide(error, "errors", errors)
    hide(error, "toJSON", toJSON)
    return markSanitized(error)
  }, undefined)

/** The failures of a diagnosis, the deciding one first. */
export const standInsOf = ({ exposure, originals }: Diagnosis): ReadonlyArray<StandIn> =>
  storedChains(exposure).flatMap(({ channel, links }) => {
    const error = chainOf(links)
    return error === undefined ? [] : { error, channel, original: links[0] && originals.get(links[0]) }
  })
