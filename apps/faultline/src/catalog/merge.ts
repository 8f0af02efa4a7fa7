/** What a merge can leave in a lock file. */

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
export const repeatedKey = (source: string): string | undefined => {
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
