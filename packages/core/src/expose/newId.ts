const template = "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx"
const idsInPool = 128

/** For each place in an id, the character for each of the 16 values that four random bits can have. */
const choices = /* @__PURE__ */ template.replace(/./g, (kind) =>
  kind === "x" ? "0123456789abcdef" : kind === "y" ? "89ab".repeat(4) : kind.repeat(16)
)

/** Many UUIDs as one text. */
const fillPool = (): string => {
  const bytes = crypto.getRandomValues(new Uint8Array(idsInPool * template.length))
  for (let start = 0; start < bytes.length; start += template.length) {
    for (let place = 0; place < template.length; place++)
      bytes[start + place] = choices.charCodeAt(place * 16 + (bytes[start + place]! & 15))
  }
  return new TextDecoder().decode(bytes)
}

let pool = ""
let next = 0

/** A random UUID. Cutting it from a pool is cheaper than `crypto.randomUUID`, which a page on an insecure origin lacks. */
export const newId = (): string => {
  if (next === pool.length) [pool, next] = [fillPool(), 0]
  return pool.slice(next, (next += template.length))
}
