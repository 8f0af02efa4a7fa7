/** Makes, checks and imports keys, and seals values to them. */
import * as jose from "jose"
import type { Label } from "../../labels/index.ts"
import type { Sealer, SealingContext } from "../../model/index.ts"
import { isObject, type Json } from "../../values/index.ts"

/**
 * A JSON Web Key (RFC 7517). You need it to type a key that you load for `Sealing.keys` or `Sealing.open`.
 */
export interface JWK {
  readonly kty?: string
  readonly kid?: string
  readonly alg?: string
  readonly use?: string
  readonly crv?: string
  readonly x?: string
  readonly y?: string
  readonly n?: string
  readonly e?: string
  readonly d?: string
}

/** A public key and its private key. You need it to type the result of `Sealing.generateKeyPair`. */
export interface KeyPair {
  readonly publicKey: JWK
  readonly privateKey: JWK
}

/** The algorithms of each key type. The first applies to a key that names none. */
const algorithms: ReadonlyMap<unknown, ReadonlyArray<string>> = new Map([
  ["EC", ["ECDH-ES+A256KW", "ECDH-ES"]],
  ["OKP", ["ECDH-ES+A256KW", "ECDH-ES"]],
  ["RSA", ["RSA-OAEP-256"]]
])

export const keyAlgorithms: ReadonlyArray<string> = [...new Set([...algorithms.values()].flat())]

export const contentAlgorithm = "A256GCM"

const privateMembers = ["d", "p", "q", "dp", "dq", "qi", "k"]

/** A new P-256 pair. Its `kid` is the public key's thumbprint (RFC 7638). */
export const generateKeyPair = async (): Promise<KeyPair> => {
  const alg = "ECDH-ES+A256KW"
  const pair = await jose.generateKeyPair(alg, { crv: "P-256", extractable: true })
  const publicKey = await jose.exportJWK(pair.publicKey)
  const about = { kid: await jose.calculateJwkThumbprint(publicKey), alg, use: "enc" }
  return {
    publicKey: { ...publicKey, ...about },
    privateKey: { ...(await jose.exportJWK(pair.privateKey)), ...about }
  }
}

export interface ImportedKey {
  readonly key: jose.CryptoKey
  readonly alg: string
  readonly kid: string
}

/** Imports a key. It rejects with the end of a sentence about the key, which never quotes the key itself. */
export const importKey = async (jwk: JWK, half: "public" | "private"): Promise<ImportedKey> => {
  if (!isObject(jwk)) throw new TypeError("must be a JWK object. Parse a key file with JSON.parse first.")
  const isPrivate = privateMembers.some((name) => name in jwk)
  if (isPrivate && half === "public")
    throw new TypeError("is a private key. Give the service only the public one.")
  if (!isPrivate && half === "private") throw new TypeError("is a public key. Only the private one opens.")
  const allowed = algorithms.get(jwk.kty)
  if (allowed === undefined) throw new TypeError('must have the `kty` "EC", "OKP" or "RSA".')
  const alg = jwk.alg ?? (allowed[0] as string)
  if (!allowed.includes(alg) || (jwk.use ?? "enc") !== "enc")
    throw new TypeError(`must be a key for encryption, with the \`alg\` ${allowed.join(" or ")}.`)
  if (jwk.kid !== undefined && (typeof jwk.kid !== "string" || jwk.kid === "" || jwk.kid.length > 256))
    throw new TypeError("must have a `kid` of 1 to 256 characters, or none.")
  try {
    // Only a symmetric key imports as bytes, and its type was refused above.
    const key = (await jose.importJWK({ ...jwk }, alg)) as jose.CryptoKey
    return { key, alg, kid: jwk.kid ?? (await jose.calculateJwkThumbprint({ ...jwk })) }
  } catch {
    throw new TypeError("is damaged: its members do not make a key.")
  }
}

/**
 * The public key for each confidential label. A label that has none uses the next one in this list. You need
 * it to build the argument of `Sealing.keys` apart from the call.
 */
export interface Keys {
  /** For PrivateConfidential values. Where a function gives no key, the value stays a placeholder. */
  readonly owner?:
    | JWK
    | ((context: SealingContext) => JWK | undefined | PromiseLike<JWK | undefined>)
    | undefined
  readonly confidential?: JWK | undefined
  /** HighlyConfidential values are never sealed to another key. */
  readonly highlyConfidential?: JWK | undefined
}

const names = ["owner", "confidential", "highlyConfidential"] as const

const candidates: Readonly<Partial<Record<Label, ReadonlyArray<keyof Keys>>>> = {
  private_confidential: names,
  confidential: ["confidential", "highlyConfidential"],
  highly_confidential: ["highlyConfidential"]
}

/** A JWE shows its plaintext's length. Trailing spaces are valid JSON, and make `true` as long as `false`. */
const block = 32

const encrypt = (value: Json, { alg, key, kid }: ImportedKey): Promise<string> => {
  const json = new TextEncoder().encode(JSON.stringify(value))
  const padded = new Uint8Array(Math.ceil(json.length / block) * block).fill(0x20)
  padded.set(json)
  return new jose.CompactEncrypt(padded)
    .setProtectedHeader({ alg, enc: contentAlgorithm, kid, cty: "json" })
    .encrypt(key)
}

export const makeSealer = (given: Keys): Sealer => {
  const keys = { ...given }
  const imported = new WeakMap<JWK, Promise<ImportedKey>>()
  const load = (jwk: JWK): Promise<ImportedKey> => {
    const key = imported.get(jwk) ?? importKey(jwk, "public")
    if (isObject(jwk)) imported.set(jwk, key)
    return key
  }

  const faultsOf = async (name: string): Promise<ReadonlyArray<string>> => {
    if (!(names as ReadonlyArray<string>).includes(name))
      return [`\`sealing\` takes only the keys ${names.join(", ")}.`]
    const jwk = keys[name as keyof Keys]
    if (jwk === undefined || (name === "owner" && typeof jwk === "function")) return []
    try {
      // Some faults, such as a short RSA modulus, show only in use.
      await encrypt(null, await load(jwk as JWK)).catch(() => {
        throw new TypeError("cannot encrypt. Use P-256, P-384, P-521, X25519, or RSA of at least 2048 bits.")
      })
      return []
    } catch (error) {
      return [`The sealing key \`${name}\` ${(error as Error).message}`]
    }
  }

  return {
    check: async () => {
      const faults = new Set((await Promise.all(Object.keys(keys).map(faultsOf))).flat())
      if (names.every((name) => keys[name] === undefined)) faults.add("`sealing` needs at least one key.")
      return [...faults]
    },
    sealTo: async (label, context) => {
      const source = candidates[label]?.map((name) => keys[name]).find((key) => key !== undefined)
      const jwk = typeof source === "function" ? await source(context()) : source
      if (jwk === undefined) return undefined
      const key = await load(jwk)
      return (value) => encrypt(value, key)
    }
  }
}
