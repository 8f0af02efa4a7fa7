/** Reads a lock file, and says what is wrong with one that is damaged, as by a merge. */
import { isCode } from "#core/model"
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import * as Schema from "effect/Schema"
import { BadLockFile, type FileFailure } from "../failures.ts"
import { readText } from "../io/files.ts"
import { Lock, lockVersion } from "./Lock.ts"

/** The file as one branch has it. */
export interface Side {
  /** What the conflict marker calls the branch. */
  readonly label: string
  readonly source: string
}

export const hasConflict = (source: string): boolean => /^<{7,}( |\r?$)/m.test(source)

/** Both sides of a file with conflict markers. The common ancestor, which the diff3 style shows, is left out. */
export const sidesOf = (source: string): ReadonlyArray<Side> => {
  const ours = { label: "our side", lines: [] as Array<string> }
  const theirs = { label: "their side", lines: [] as Array<string> }
  const size = /^<{7,}/m.exec(source)?.[0].length
  const sidesAfter = { "<": [ours], "|": [], "=": [theirs], ">": [ours, theirs] }
  let current = [ours, theirs]
  for (const line of source.split(/\r?\n/)) {
    const [, marker = "", sign, label] = /^(([<|=>])\2+)(?: (.+))?$/.exec(line) ?? []
    if (marker.length !== size) {
      for (const side of current) side.lines.push(line)
      continue
    }
    current = sidesAfter[sign as keyof typeof sidesAfter]
    if (sign === "<") ours.label = label ?? ours.label
    if (sign === ">") theirs.label = label ?? theirs.label
  }
  return [ours, theirs].map(({ label, lines }) => ({ label, source: lines.join("\n") }))
}

/**
 * The first key that an object of this valid JSON text has twice. Keeping both sides of a conflict leaves one,
 * and `JSON.parse` would silently take the later value, while a reviewer may read the earlier one.
 */
const repeatedKey = (source: string): string | undefined => {
  const open: Array<Set<string>> = []
  for (const [token, text, colon] of source.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === "{") open.push(new Set())
    else if (token === "}") open.pop()
    else if (colon !== undefined) {
      const key = JSON.parse(text as string) as string
      if (open.at(-1)?.has(key)) return key
      open.at(-1)?.add(key)
    }
  }
  return undefined
}

const rewrite = "Restore it from version control, or write it again with `faultline catalog`."

export interface Refusal {
  readonly fault: string
  /** Whether it is a lock file of ours that is damaged, so that writing a new one loses nothing. */
  readonly isDamaged: boolean
}

export const parseLock = (source: string): Result.Result<Lock, Refusal> => {
  const damaged = (fault: string): Result.Result<never, Refusal> =>
    Result.fail({ fault: `${fault}. ${rewrite}`, isDamaged: true })
  const foreign = Result.fail({
    fault: 'it has no "lockVersion", so it is no Faultline lock file. Check the path.',
    isDamaged: false
  })
  if (source.trim() === "") return damaged("it is empty")
  if (!source.includes('"lockVersion"')) return foreign
  if (hasConflict(source)) return damaged("it holds an unresolved merge conflict")
  let json: { readonly lockVersion?: unknown } | null
  try {
    json = JSON.parse(source)
  } catch (error) {
    return damaged(`it is not valid JSON (${(error as Error).message})`)
  }
  const version = json?.lockVersion
  if (version === undefined) return foreign
  if (typeof version === "number" && version > lockVersion) {
    const fault = `it has format version ${version}, and this release reads version ${lockVersion}. Upgrade faultline.`
    return Result.fail({ fault, isDamaged: false })
  }
  const repeated = repeatedKey(source)
  if (repeated !== undefined)
    return damaged(
      `it has ${JSON.stringify(repeated)} twice, as when both sides of a merge conflict are kept`
    )
  const stored = Schema.decodeUnknownResult(Lock)(json)
  if (Result.isFailure(stored)) return damaged(stored.failure.message.replace(/\s+/g, " "))
  const malformed = [...stored.success.reasons.keys()].find((code) => !isCode(code))
  if (malformed !== undefined) return damaged(`${JSON.stringify(malformed)} is not a code`)
  return Result.succeed(stored.success)
}

export interface LockFile {
  readonly file: string
  readonly lock: Lock
  /** The line on which the entry of a code or an operation starts. */
  readonly lineOf: (code: string) => number
}

export const toLockFile = (file: string, source: string, lock: Lock): LockFile => {
  const lines = new Map<string, number>()
  source.split(/\r\n?|\n/).forEach((line, index) => {
    const key = /^\s*"([^"]+)"\s*:\s*\{(\},?)?\s*$/.exec(line)?.[1]
    if (key !== undefined && !lines.has(key)) lines.set(key, index + 1)
  })
  return { file, lock, lineOf: (code) => lines.get(code) ?? 1 }
}

export const readLock = (file: string): Effect.Effect<LockFile, BadLockFile | FileFailure> =>
  Effect.flatMap(readText(file), (source) =>
    Result.match(parseLock(source), {
      onSuccess: (lock) => Effect.succeed(toLockFile(file, source, lock)),
      onFailure: ({ fault }) => Effect.fail(new BadLockFile({ file, fault }))
    })
  )
