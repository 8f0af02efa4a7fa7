import { builtinTag, isObject, peek } from "./brands.ts"
import { byteLengthOf } from "./inert.ts"

export type Properties = Record<string, unknown>

/** A member that is a text with something in it. */
export const textAt = (value: unknown, key: string): string | undefined => {
  const member = peek(value, key)
  return typeof member === "string" && member !== "" ? member : undefined
}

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

/** The properties that say what failed and where, on errors of any origin. */
const allowed = "code errno status statusCode signal exitCode requestId type host hostname port".split(" ")

/** On any error but a system call's, these may mean something else, such as a person's address. */
const allowedForSystem = [...allowed, "syscall", "path", "dest", "address"]

/** The allowed properties of any error, and its binary ones, which show as a type and a length. */
export const usualProperties = (error: object): Properties => {
  const properties = pick(error, peek(error, "syscall") === undefined ? allowed : allowedForSystem)
  try {
    for (const key of keysOf(error)) {
      const member: unknown = Object.getOwnPropertyDescriptor(error, key)?.value
      if (isObject(member) && key !== "__proto__" && byteLengthOf(member) !== undefined)
        properties[key] = member
    }
  } catch {
    // The allowed properties stand without them.
  }
  return properties
}
