/** Builds and orders maps. */

/** The items by their key, in the order of each key's first item. Node has `Map.groupBy` only from version 21. */
export const groupBy = <A, K>(items: Iterable<A>, keyOf: (item: A) => K): Map<K, [A, ...Array<A>]> => {
  const groups = new Map<K, [A, ...Array<A>]>()
  for (const item of items) {
    const key = keyOf(item)
    if (groups.has(key)) groups.get(key)!.push(item)
    else groups.set(key, [item])
  }
  return groups
}

/** The entries by the UTF-16 code units of their keys, so that the order is the same in every locale. */
export const sortedByKey = <A>(map: ReadonlyMap<string, A>): ReadonlyArray<readonly [string, A]> =>
  [...map].sort(([a], [b]) => (a < b ? -1 : 1))

/** The function, computed once for each key. */
export const remember = <A>(compute: (key: string) => A): ((key: string) => A) => {
  const known = new Map<string, A>()
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key))
    return known.get(key) as A
  }
}
