/** Finds the credentials that stand in a list or a record, and not directly under a credential's name. */
import { anything, Walk } from "../labels/index.ts"
import { isError, isObject, maxNodes, maxQuickNodes, storedValue } from "../values/index.ts"
import { isIdentifier, isWeak } from "./prose.ts"
import { describesSecret, isSecretName } from "./secretNames.ts"

/** Shorter texts under a credential's name, such as "none", are too common to remove everywhere. */
export const leastCredential = 6

/**
 * Calls `found` with each text in a group of credentials, except for words and for members such as `userId`.
 * It gives the steps that the search took.
 */
export const findInGroup = (group: unknown, found: (text: string) => void): number => {
  const walk = new Walk(
    ({ name, value }) => {
      if (name !== undefined && describesSecret(name)) return false
      if (typeof value === "string" && value.length >= leastCredential && !isWeak(value)) found(value)
      return isObject(value) && !isError(value)
    },
    { read: storedValue }
  )
  walk.add(anything, group)
  walk.run(maxNodes)
  return walk.steps
}

const isName = (value: unknown): value is string =>
  typeof value === "string" && /^[\w.-]{1,64}$/.test(value) && isSecretName(value)

/** The values whose name stands beside them: `{ field: "password", value }`, `["--token", value]` or a header pair. */
export const namedBeside = (holder: object): ReadonlyArray<unknown> => {
  if (!Array.isArray(holder)) {
    const isNamed =
      "value" in holder && ["field", "name", "key", "path"].some((key) => isName(storedValue(holder, key)))
    return isNamed ? [storedValue(holder, "value")] : []
  }
  return holder.slice(1, maxQuickNodes).filter((item: unknown, at) => {
    const name: unknown = holder[at]
    if (typeof item !== "string" || item.startsWith("-") || !isName(name)) return false
    return name.startsWith("-") || (holder.length === 2 && !isIdentifier(item))
  })
}
