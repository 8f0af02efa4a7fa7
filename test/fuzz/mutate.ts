import type { Random } from "./Random.ts"

// oxfmt-ignore
const fragments = [
  "", " ", "\n", "\r\n", "\t", "\0", "\u001b[2J", "\u001b]8;;http://x\u0007", "\u009b31m", "\u0085", "\u2028", "\u202e",
  "\ud800", "\udc00", "\ufeff", "😀", "漢字", "e\u0301", "\n```\n", "\n× forged: line", "\n    at forged (/a.js:1:1)",
  '"', "\\", "{", "}", "[", "]", ",", ":", "/", "~1", "%", "%ff", "$&", "<script>", "&#27;", "&#xd800;", "@", "-1", "1e999",
  "<redacted>", "<scrubbed>", "… (9 more characters)", "https://", "file:///", "+275760-09-13T00:00:00.000Z"
]

// oxfmt-ignore
const names = [
  "__proto__", "constructor", "toString", "toJSON", "valueOf", "length", "then", "_tag", "faultline", "report", "remote",
  "message", "name", "stack", "cause", "errors", "code", "value", "text", "values", "labels", "sealed", "data", "", "/", "0"
]

const numbers = [0, -1, 1, 0.5, 16, 17, 255, 399, 401, 599, 600, 2 ** 31, 2 ** 53 - 1, 1e21, 1e308, -1e308]

const oddText = (random: Random, text: string): string => {
  const at = random.below(text.length + 1)
  const piece = random.pick(fragments)
  const inserted = random.oneIn(12) ? piece.repeat(random.pick([30, 300, 3000])) : piece
  return random.oneIn(8) ? random.pick([piece, ...names]) : text.slice(0, at) + inserted + text.slice(at)
}

type Slot = readonly [holder: Record<string, unknown>, key: string]

const slotsIn = (holder: object, slots: Array<Slot> = []): Array<Slot> => {
  for (const [key, value] of Object.entries(holder)) {
    slots.push([holder as Record<string, unknown>, key])
    if (typeof value === "object" && value !== null && slots.length < 5000) slotsIn(value, slots)
  }
  return slots
}

const copy = <A>(value: A): A => JSON.parse(JSON.stringify(value ?? null))

/** An assignment would not make `__proto__` a member, as `JSON.parse` does. */
const put = (holder: object, key: string, value: unknown) =>
  Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true })

/** A value of the same type, which mostly passes the checks and so reaches the code behind them. */
const similar = (random: Random, value: unknown, other: unknown): unknown => {
  if (typeof value === "string") return oddText(random, value)
  if (typeof value === "number") return random.pick(numbers)
  if (typeof value !== "object" || value === null) return !value
  if (!Array.isArray(value))
    return put(value, random.oneIn(3) ? oddText(random, "k") : random.pick(names), other)
  const room = Math.floor(200_000 / JSON.stringify(value).length)
  return copy(Array.from({ length: Math.min(room, random.pick([0, 2, 3, 70, 140])) }, () => value).flat())
}

const nested = (random: Random, value: unknown): unknown => {
  const wrap = random.pick([(inner: unknown) => [inner], (inner: unknown) => ({ inner })])
  return Array.from({ length: random.pick([1, 9, 70, 240, 260]) }).reduce(wrap, value)
}

/** A chain that hangs from its own link, again and again. */
const branched = (random: Random, link: object): object =>
  Array.from({ length: random.pick([1, 5, 58, 62]) }).reduce<object>(
    (inner) => ({ name: "Error", message: "m", branches: [{ channel: "defect", links: [inner] }] }),
    link
  )

/** Members that hold one of a few values, so that changing all of them would only be refused. */
const fixed = /^(?:audience|kind|channel|role|label|type|code|incident|instance|help|jsonrpc|\/.*)$/

/** The same awkward text in every free text at once, short or long. */
const flood = (random: Random, root: object) => {
  const piece = Array.from({ length: 12 }, () => random.pick(fragments)).join("")
  const text = piece.repeat(random.pick([1, 1, 1, 150]))
  for (const [holder, key] of slotsIn(root)) {
    if (typeof holder[key] === "string" && !fixed.test(key)) put(holder, key, holder[key] + text)
  }
}

/** A copy of a JSON value with a few changes to its members. */
export const mutateJson = (random: Random, sample: unknown): unknown => {
  const root = { json: copy(sample) }
  if (random.oneIn(4)) {
    flood(random, root)
    if (random.oneIn(2)) return root.json
  }
  for (let left = 1 + random.below(3); left > 0; left--) {
    const slots = slotsIn(root)
    const [holder, key] = random.pick(slots)
    const [otherHolder, otherKey] = random.pick(slots)
    const [value, other] = [holder[key], copy(otherHolder[otherKey])]
    const choice = random.below(12)
    if (choice === 0 && holder !== root) Reflect.deleteProperty(holder, key)
    else if (choice === 1) put(holder, key, other)
    else if (choice === 2) put(holder, key, random.pick<unknown>([null, true, 7, "text", [], {}]))
    else if (choice === 3) put(holder, key, nested(random, value))
    else if (choice === 4 && Object.hasOwn(value ?? 0, "message")) put(holder, key, branched(random, value!))
    else put(holder, key, similar(random, value, other))
  }
  return copy(root.json)
}

export const mutateText = (random: Random, sample: string): string => {
  let text = sample
  for (let left = 1 + random.below(3); left > 0; left--) {
    const from = random.below(text.length + 1)
    const to = from + random.below(40)
    const choice = random.below(8)
    if (choice === 0) text = text.slice(0, from)
    else if (choice === 1) text = text.slice(0, from) + text.slice(to)
    else if (choice === 2) text = text.slice(0, to) + text.slice(from)
    else text = oddText(random, text)
  }
  return text
}

export const mutateBytes = (random: Random, sample: Uint8Array): Buffer<ArrayBuffer> => {
  let bytes = Buffer.from(sample)
  for (let left = 1 + random.below(3); left > 0; left--) {
    const at = random.below(random.oneIn(5) ? 4 : bytes.length)
    const choice = random.below(8)
    if (choice === 0) bytes = bytes.subarray(0, at)
    else if (choice === 1)
      bytes = Buffer.concat([bytes.subarray(0, at + random.below(20)), bytes.subarray(at)])
    else if (choice === 2) bytes.fill(0xff, Math.min(at, bytes.length), Math.min(at + 9, bytes.length))
    else bytes[at] = random.pick([0, 0x0a, 0x1b, 0x7f, 0x80, 0xff, random.below(256)])
  }
  return bytes
}

/** JSON text, changed by its structure or, less often, by its characters. */
export const mutateJsonText = (random: Random, sample: unknown, indent?: number): string =>
  random.oneIn(4)
    ? mutateText(random, JSON.stringify(sample, null, indent))
    : JSON.stringify(mutateJson(random, sample), null, indent)
