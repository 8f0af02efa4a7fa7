import { type Diagnosis, standInChain } from "../../expose/index.ts"
import { type Channel, storedChains } from "../../model/index.ts"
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

const forSink = (error: Error): Error => {
  hide(error, "toJSON", toJSON)
  return markSanitized(error)
}

/** The failures of a diagnosis, the deciding one first. */
export const standInsOf = ({ exposure, originals }: Diagnosis): ReadonlyArray<StandIn> =>
  storedChains(exposure).flatMap(({ channel, links }) => {
    const error = standInChain(links, forSink)
    return error === undefined ? [] : { error, channel, original: links[0] && originals.get(links[0]) }
  })
