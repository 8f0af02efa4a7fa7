import { guarding } from "#core/edges/telemetry"

/** Guards a set of sinks. An empty one needs none, which spares most contexts a change. */
export const guardingEach = <A extends object>(
  make: (sink: A) => A
): ((sinks: ReadonlySet<A>) => ReadonlySet<A>) => {
  const guard = guarding(make)
  const guardSet = guarding<ReadonlySet<A>>((sinks) => new Set([...sinks].map(guard)))
  let latest: ReadonlySet<A> | undefined
  return (sinks) => (sinks === latest || sinks.size === 0 ? sinks : (latest = guardSet(sinks)))
}
