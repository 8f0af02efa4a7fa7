import type { ExposedChain, ExposedData, ExposedLink, Exposure } from "../model/index.ts"

type Mapper = (data: ExposedData) => ExposedData

const mapLink = (link: ExposedLink, f: Mapper): ExposedLink => {
  const { attached, attachments, branches, fields, frames, spans } = link
  return {
    ...link,
    ...(fields && { fields: f(fields) }),
    ...(frames && {
      frames: frames.map((each) => (each.fields ? { ...each, fields: f(each.fields) } : each))
    }),
    ...(attached && { attached: attached.map((each) => f(each)) }),
    ...(attachments && {
      attachments: attachments.map((each) => (each.data ? { ...each, data: f(each.data) } : each))
    }),
    ...(spans && {
      spans: spans.map((each) => (each.attributes ? { ...each, attributes: f(each.attributes) } : each))
    }),
    ...(branches && { branches: mapChains(branches, f) })
  }
}

const mapChains = (chains: ReadonlyArray<ExposedChain>, f: Mapper): ReadonlyArray<ExposedChain> =>
  chains.map((chain) => ({ ...chain, links: chain.links.map((link) => mapLink(link, f)) }))

/** The exposure with each set of labelled values replaced. Members that are unknown here stay. */
export const mapData = (exposure: Exposure, f: Mapper): Exposure => ({
  ...exposure,
  ...(exposure.context && { context: f(exposure.context) }),
  ...(exposure.failures && { failures: mapChains(exposure.failures, f) })
})

/** What stands in the `sealed` members of an exposure, in order and with repeats. */
export const sealsIn = (exposure: Exposure): ReadonlyArray<string> => {
  const all: Array<string> = []
  mapData(exposure, (data) => {
    for (const jwe of Object.values(data.sealed ?? {})) all.push(jwe)
    return data
  })
  return all
}
