const template = "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx"
const digits = "0123456789abcdef"
const idsInPool = 128

/** Many UUIDs as one text. Each random digit takes the low bits of one random byte. */
const fillPool = (): string => {
  const bytes = crypto.getRandomValues(new Uint8Array(idsInPool * template.length))
  for (let place = 0; place < template.length; place++) {
    const kind = template[place]
    for (let at = place; at < bytes.length; at += template.length) {
      if (kind === "x") bytes[at] = digits.charCodeAt(bytes[at]! & 15)
      else bytes[at] = kind === "y" ? digits.charCodeAt(8 + (bytes[at]! & 3)) : template.charCodeAt(place)
    }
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
