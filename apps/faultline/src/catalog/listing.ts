import type { LayerOptions } from "#core/edges/options"
import { peek } from "#core/values"
import { classKeyOf } from "../load/errorSchema.ts"
import type { Operation } from "../load/operations.ts"
import type { Listing } from "./Lock.ts"

/** An adopted class is answered as its reason, so its own fields are not on the wire. */
export const withoutAdopted = (
  operations: ReadonlyArray<Operation>,
  options: LayerOptions | undefined
): ReadonlyArray<Operation> => {
  const adopted = new Set((options?.adopt ?? []).map(({ type }) => classKeyOf(peek(type, "ast"))))
  return operations.map((operation) => ({
    ...operation,
    errors: operation.errors.filter(
      (error) => !(operation.isGoverned && "plain" in error && adopted.has(error.plain.identity))
    )
  }))
}

/** What the lock file holds of each operation. Declarations that callers reach by the same key share one list. */
export const listingsOf = (operations: ReadonlyArray<Operation>): ReadonlyMap<string, Listing> => {
  const listings = new Map<string, Listing>()
  for (const { errors, key } of operations) {
    const reasons = new Set(listings.get(key)?.reasons)
    const plain = new Set(listings.get(key)?.plain)
    for (const error of errors) {
      if ("plain" in error) plain.add(error.plain.name)
      else reasons.add(error.reason.code)
    }
    listings.set(key, { reasons: [...reasons].sort(), plain: [...plain].sort() })
  }
  return listings
}
