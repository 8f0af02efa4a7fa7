import { present } from "../values/index.ts"
import type { ExposedChain, ExposedLink, Exposure } from "./Exposure.ts"

/** The links that lead to the root cause. Where a chain ends in an aggregate, its first member carries on. */
export const mainLine = (chain: ExposedChain | undefined): ReadonlyArray<ExposedLink> => {
  if (chain === undefined) return []
  const member = chain.links.at(-1)?.branches?.find((branch) => branch.role === "parallel")
  return [...chain.links, ...mainLine(member)]
}

export const rootCause = (chain: ExposedChain | undefined): ExposedLink | undefined => mainLine(chain).at(-1)

/** The actions that were under way, outermost first. */
export const operationPath = (chain: ExposedChain | undefined): ReadonlyArray<string> =>
  (chain?.links ?? []).flatMap((link) => (link.frames ?? []).map((frame) => frame.action))

/** Every link, depth first: each link, then its branches, then its source. */
export const allLinks = (chains: ReadonlyArray<ExposedChain> | undefined): ReadonlyArray<ExposedLink> =>
  (chains ?? []).flatMap((chain) => chain.links.flatMap((link) => [link, ...allLinks(link.branches)]))

/** The chains of a stored exposure. One that was made for a caller has none, so its problem stands in. */
export const storedChains = ({ failures, problem }: Exposure): ReadonlyArray<ExposedChain> => {
  if (failures !== undefined && failures.length > 0) return failures
  const { code, data, detail, kind, title } = problem
  const link = present<ExposedLink>({
    name: code,
    message: detail ?? title,
    code,
    kind,
    fields: data && { values: data }
  })
  return [{ channel: "failure", links: [link] }]
}

/** A link's call sites. A reason over a source with a stack has only its location. */
export const callSitesOf = ({ location, stack }: ExposedLink): ReadonlyArray<string> =>
  stack ?? (location === undefined ? [] : [location])
