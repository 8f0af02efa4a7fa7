import { isCause, isError, isObject } from "../../values/index.ts"

const maxObjects = 64
const maxMembers = 256

const isBare = (value: object): boolean =>
  Object.getPrototypeOf(value) === (Array.isArray(value) ? Array.prototype : Object.prototype) &&
  !("toJSON" in value || "_tag" in value || isCause(value) || isError(value)) &&
  Object.getOwnPropertySymbols(value).length === 0

/** Whether a value is a small tree of object literals, arrays and scalars, in which the reader can find no failure. */
export const isBareTree = (root: object): boolean => {
  try {
    const objects = [root]
    for (const value of objects) {
      if (objects.length > maxObjects || !isBare(value)) return false
      const members: ReadonlyArray<unknown> = Array.isArray(value) ? value : Object.values(value)
      if (members.length > maxMembers) return false
      for (const member of members) if (isObject(member)) objects.push(member)
    }
    return true
  } catch {
    return false
  }
}
