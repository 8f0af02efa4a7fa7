/** Opens the sealed values of a report with private keys. */
import * as jose from "jose"
import { type Report, restoreReport, stateOf } from "../../context/index.ts"
import { expose, mapData, sealsIn } from "../../expose/index.ts"
import type { ExposedData, Exposure } from "../../model/index.ts"
import {
  type Json,
  type JsonObject,
  maxInputDepth,
  orUndefined,
  pointerKeys,
  put
} from "../../values/index.ts"
import { contentAlgorithm, type ImportedKey, importKey, type JWK, keyAlgorithms } from "./keys.ts"

/** Far more than a report is sealed with. It bounds the work that a forged snapshot can ask for. */
const maxOpened = 4_096

/** The value in a JWE, or `undefined` if none of the keys opens it. */
const decrypt = async (jwe: string, keys: ReadonlyArray<ImportedKey>): Promise<Json | undefined> => {
  for (const { key } of keys) {
    try {
      const { plaintext } = await jose.compactDecrypt(jwe, key, {
        keyManagementAlgorithms: [...keyAlgorithms],
        contentEncryptionAlgorithms: [contentAlgorithm],
        maxDecompressedLength: 0
      })
      return JSON.parse(new TextDecoder().decode(plaintext)) as Json
    } catch {
      // Sealed to another key, or damaged: the placeholder stays.
    }
  }
  return undefined
}

/** The keys with the JWE's `kid`, or all of them, since a private key may have been stored without its id. */
const candidates = (jwe: string, keys: ReadonlyArray<ImportedKey>): ReadonlyArray<ImportedKey> => {
  const kid = orUndefined(() => jose.decodeProtectedHeader(jwe).kid)
  const named = keys.filter((key) => key.kid === kid)
  return named.length > 0 ? named : keys
}

type Container = Record<string, Json>

/** Puts a value at a pointer, and says whether it could. If an outer value stays sealed, its placeholder moves to the key "…". */
const place = (root: Container, pointer: string, value: Json): boolean => {
  const path = pointerKeys(pointer)
  const last = path.pop() as string
  if (path.shift() !== "" || path.length > maxInputDepth) return false
  const fits = (target: Container, key: string): boolean =>
    !Array.isArray(target) || (key !== "length" && Object.hasOwn(target, key))
  let target = root
  for (const key of path) {
    if (!fits(target, key)) return false
    const inner = Object.hasOwn(target, key) ? target[key] : undefined
    if (typeof inner !== "object" || inner === null)
      put<Json>(target, key, inner === undefined ? {} : { "…": inner })
    target = target[key] as Container
  }
  if (fits(target, last)) put(target, last, value)
  return fits(target, last)
}

const openData = (data: ExposedData, opened: ReadonlyMap<string, Json>): ExposedData => {
  const { sealed = {}, ...rest } = data
  const values = structuredClone(data.values) as Container
  // Outer values first, since they hold the placeholders of the inner ones.
  const left = Object.entries(sealed)
    .sort(([a], [b]) => a.length - b.length)
    .filter(
      ([pointer, jwe]) =>
        !opened.has(jwe) || !place(values, pointer, structuredClone(opened.get(jwe) as Json))
    )
  return {
    ...rest,
    values: values as JsonObject,
    ...(left.length > 0 && { sealed: Object.fromEntries(left) })
  }
}

/**
 * The exposure with each value that one of the keys opens in place of its placeholder. What stays in
 * `sealed` was not opened. It rejects with a `TypeError` if a key is not a private key for sealing.
 */
export const openExposure = async (
  exposure: Exposure,
  privateKeys: ReadonlyArray<JWK>
): Promise<Exposure> => {
  const keys = await Promise.all(
    privateKeys.map((jwk, index) =>
      importKey(jwk, "private").catch((error: Error) => {
        throw new TypeError(`Key ${index + 1} ${error.message}`)
      })
    )
  )
  const opened = new Map<string, Json>()
  for (const jwe of [...new Set(sealsIn(exposure))].slice(0, maxOpened)) {
    const value = await decrypt(jwe, candidates(jwe, keys))
    if (value !== undefined) opened.set(jwe, value)
  }
  return mapData(exposure, (data) => (data.sealed === undefined ? data : openData(data, opened)))
}

/** The report with each value that one of the keys opens in clear. It rejects if a key cannot be used. */
export const openReport = async (report: Report, privateKeys: ReadonlyArray<JWK>): Promise<Report> =>
  restoreReport(await openExposure(expose(report, "operator"), privateKeys), stateOf(report).settings)
