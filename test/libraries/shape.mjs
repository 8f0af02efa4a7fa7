/**
 * Turns an error into JSON and back. A shape keeps what a reader of errors can meet: the prototype
 * chain, own and hidden properties, the values of getters, and objects that are held twice.
 */
import { Socket } from "node:net"

const maxDepth = 4
const maxItems = 8
const builtIns = { Object, Error, TypeError, RangeError, SyntaxError, AggregateError }

const prototypesOf = (value) => {
  const chain = []
  for (let at = Object.getPrototypeOf(value); at !== null; at = Object.getPrototypeOf(at)) {
    chain.push(at)
    if (Object.values(builtIns).includes(at.constructor) && Object.hasOwn(at, "constructor")) break
  }
  return chain
}

/** Sockets, agents, signals and an ORM's models lead to the whole process, so they are left out. */
const isMachinery = (value) =>
  value instanceof Socket ||
  /Agent$|^(?:Sequelize|AbortSignal|ClientRequest)$/.test(value.constructor?.name ?? "")

/** Values that JSON has no form for. Each is stored as an object whose one key is the tag. */
const specials = [
  { tag: "$bigint", is: (value) => typeof value === "bigint", write: String, read: BigInt },
  { tag: "$undefined", is: (value) => value === undefined, write: () => 0, read: () => undefined },
  { tag: "$date", is: (value) => value instanceof Date, write: () => 0, read: () => new Date(0) },
  { tag: "$url", is: (value) => value instanceof URL, write: String, read: (text) => new URL(text) },
  {
    tag: "$bytes",
    is: (value) => value instanceof Uint8Array,
    write: (bytes) => Buffer.from(bytes.subarray(0, 512)).toString("base64"),
    read: (text) => Buffer.from(text, "base64")
  },
  {
    tag: "$headers",
    is: (value) => value instanceof Headers,
    write: (headers) => Object.fromEntries(headers),
    read: (entries) => new Headers(entries)
  }
]

/** `clean` takes the paths and ports of this machine out of a text. */
export const record = (root, clean) => {
  const ids = new Map()
  const visit = (value, depth) => {
    if (typeof value === "string") return clean(value)
    if (Number.isInteger(value)) return Number(clean(String(value)))
    const special = specials.find(({ is }) => is(value))
    if (special) return { [special.tag]: JSON.parse(clean(JSON.stringify(special.write(value)))) }
    if (typeof value === "function" || typeof value === "symbol") return { $undefined: 0 }
    if (typeof value !== "object" || value === null) return value
    if (ids.has(value)) return { $same: ids.get(value) }
    const isError = value instanceof Error
    const chain = prototypesOf(value)
    const classes = chain.map((at) => (Object.hasOwn(at, "constructor") ? at.constructor.name : ""))
    if (!isError && (depth > maxDepth || isMachinery(value))) return { $undefined: 0 }
    const inner = (member) => visit(member, isError ? 1 : depth + 1)
    if (Array.isArray(value)) return value.slice(0, maxItems).map((item) => visit(item, depth))
    if (value instanceof Set) return { $set: [...value].map(inner) }
    // The `Metadata` of grpc-js is read through `get`, as a map is.
    const map = value instanceof Map ? value : value.internalRepr
    if (map instanceof Map) return { $map: [...map].slice(0, maxItems).map((entry) => entry.map(inner)) }
    const shape = { id: ids.size, classes }
    ids.set(value, shape.id)
    const taken = new Set(["constructor", "__proto__"])
    for (const holder of [value, ...chain.slice(0, -1)]) {
      for (const key of Object.getOwnPropertyNames(holder)) {
        const isConstant = holder !== value && /^[A-Z_]+$/.test(key)
        if (taken.has(key) || isConstant || (!isError && key.startsWith("_") && key !== "__type")) continue
        taken.add(key)
        const descriptor = Object.getOwnPropertyDescriptor(holder, key)
        const member = attempt(() => value[key])
        if (typeof member === "function" || (member === undefined && !(isError && holder === value))) continue
        const isAccessor = "get" in descriptor && key !== "stack"
        const place = holder !== value ? "inherited" : descriptor.enumerable ? "own" : "hidden"
        ;(shape[isAccessor ? `${place}Getters` : place] ??= {})[key] = inner(member)
      }
    }
    return shape
  }
  return visit(root, 0)
}

const attempt = (read) => {
  try {
    return read()
  } catch {
    return undefined
  }
}

const instanceOf = (classes) => {
  const Base = builtIns[classes.at(-1)] ?? Object
  const Class = classes
    .slice(0, -1)
    .reduceRight((Parent, name) => ({ [name]: class extends Parent {} })[name], Base)
  const value = Base === Object ? Object.create(Class.prototype) : Reflect.construct(Error, [], Class)
  delete value.stack
  return value
}

/** A new value of a recorded shape. It has the original's data and none of its methods. */
export const replay = (root) => {
  // A shape may be named before the place that defines it, so all objects are made first.
  const objects = new Map()
  const make = (shape) => {
    if (typeof shape !== "object" || shape === null) return
    if (typeof shape.id === "number" && Array.isArray(shape.classes))
      objects.set(shape.id, instanceOf(shape.classes))
    Object.values(shape).forEach(make)
  }
  const fill = (shape) => {
    if (typeof shape !== "object" || shape === null) return shape
    if (Array.isArray(shape)) return shape.map(fill)
    const special = specials.find(({ tag }) => tag in shape)
    if (special) return special.read(shape[special.tag])
    if ("$same" in shape) return objects.get(shape.$same)
    if ("$set" in shape) return new Set(shape.$set.map(fill))
    if ("$map" in shape) return new Map(shape.$map.map(fill))
    const { classes: _, id, ...groups } = shape
    const object = objects.get(id)
    for (const [group, members] of Object.entries(groups)) {
      const holder = group.startsWith("inherited") ? Object.getPrototypeOf(object) : object
      for (const [key, member] of Object.entries(members)) {
        const value = fill(member)
        const access = group.endsWith("Getters") ? { get: () => value } : { value, writable: true }
        Object.defineProperty(holder, key, {
          ...access,
          enumerable: group.startsWith("own"),
          configurable: true
        })
      }
    }
    return object
  }
  make(root)
  return fill(root)
}
