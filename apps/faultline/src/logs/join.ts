import { allLinks, type ExposedChain, type ExposedLink, type Exposure, storedChains } from "#core/model"
import { peek } from "#core/values"

const remoteMember = (link: ExposedLink, name: "incident" | "code"): string | undefined => {
  const value = peek(link.fields?.values.remote, name)
  return typeof value === "string" ? value : undefined
}

/** The incidents that other services named when they answered this one. */
export const referencesOf = (exposure: Exposure): ReadonlyArray<string> =>
  allLinks(exposure.failures).flatMap((link) => remoteMember(link, "incident")?.toLowerCase() ?? [])

const signature = (link: ExposedLink | undefined): string =>
  JSON.stringify([link?.name, link?.time, link?.message])

const headOf = (exposure: Exposure): string => signature(storedChains(exposure)[0]?.links[0])

const timeOf = ({ time }: Exposure): number => Date.parse(time ?? "") || 0

/** Callers before the services they called. Clocks differ between machines, so time only breaks a tie. */
const outermostFirst = (records: ReadonlyArray<Exposure>): ReadonlyArray<Exposure> => {
  const inner = new Set(records.flatMap((record) => allLinks(record.failures).slice(1).map(signature)))
  const named = new Set(
    records.flatMap((record) => referencesOf(record).filter((id) => id !== record.incident))
  )
  const rank = (record: Exposure): number =>
    inner.has(headOf(record))
      ? 3
      : named.has(record.incident ?? "")
        ? 2
        : referencesOf(record).length > 0
          ? 0
          : 1
  return records.toSorted((a, b) => rank(a) - rank(b) || timeOf(b) - timeOf(a))
}

/**
 * The records as trees, usually one. Where a chain ends in another service's answer, that service's
 * own record carries on. A record that a trusted peer's answer brought along already is not repeated.
 */
export const join = (records: ReadonlyArray<Exposure>): ReadonlyArray<Exposure> => {
  // A caller's snapshot adds nothing to the operator's.
  const forOperators = new Set(records.filter(({ failures }) => failures).map(({ incident }) => incident))
  const left = new Set(
    outermostFirst(records.filter((each) => each.failures || !forOperators.has(each.incident)))
  )

  const take = (record: Exposure): ReadonlyArray<ExposedChain> => {
    left.delete(record)
    const held = new Set(allLinks(record.failures).slice(1).map(signature))
    for (const other of left) if (held.has(headOf(other))) left.delete(other)
    return storedChains(record).map(extend)
  }

  const extend = (chain: ExposedChain): ExposedChain => {
    const links = chain.links.map((link) =>
      link.branches ? { ...link, branches: link.branches.map(extend) } : link
    )
    const answer = links.findLast((link) => remoteMember(link, "incident") !== undefined)
    const peers = [...left].filter(
      (each) => answer && each.incident === remoteMember(answer, "incident")?.toLowerCase()
    )
    const peer =
      peers.find((each) => answer && each.answer?.code === remoteMember(answer, "code")) ?? peers[0]
    if (peer === undefined) return { ...chain, links }
    const [main, ...others] = take(peer)
    const [first, ...rest] = (main as ExposedChain).links as [ExposedLink, ...Array<ExposedLink>]
    const branches = [
      ...(first.branches ?? []),
      ...others.map((other) => ({ role: "parallel" as const, ...other }))
    ]
    const head: ExposedLink = {
      ...first,
      service: peer.service?.name ?? "another service",
      ...(peer.context && { attached: [...(first.attached ?? []), peer.context] }),
      ...(branches.length > 0 && { branches })
    }
    return { ...chain, links: [...links, head, ...rest] }
  }

  const trees: Array<Exposure> = []
  for (const record of left) {
    const failures = take(record)
    trees.push(record.failures === undefined ? record : { ...record, failures })
  }
  return trees
}
