import { builtinTag, isObject, peek } from "./brands.ts"

export type Properties = Record<string, unknown>

export const asText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined)

export const nonEmptyText = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined

/** A member that is a text with something in it. */
export const textAt = (value: unknown, key: string): string | undefined => nonEmptyText(peek(value, key))

export const isScalar = (value: unknown): boolean =>
  value !== undefined && value !== null && value !== "" && !isObject(value)

/** The named members that are scalars. An object could hold anything, whatever its name. */
export const pick = (value: unknown, names: ReadonlyArray<string>): Properties => {
  const properties: Properties = {}
  for (const name of names) {
    const member = peek(value, name)
    if (isScalar(member)) properties[name] = member
  }
  return properties
}

const maxKeys = 32

/** The first own keys of an object that is not a list, which would have one for each item. It may throw. */
export const keysOf = (value: object): ReadonlyArray<string> =>
  Array.isArray(value) || ArrayBuffer.isView(value) || builtinTag(value) === "String"
    ? []
    : Object.keys(value).slice(0, maxKeys)

export const hide = (target: object, key: PropertyKey, value: unknown): void => {
  Object.defineProperty(target, key, { value, configurable: true, writable: true, enumerable: false })
}

/** Each of these look-ups can fail, as in a container whose user has no name. */
export const orUndefined = <A>(lookUp: () => A): A | undefined => {
  try {
    return lookUp()
  } catch {
    return undefined
  }
}
