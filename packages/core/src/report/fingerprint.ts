import { stackLines } from "../capture/stackLines.ts"
import type { ExposedLink } from "../policy/Exposure.ts"
import { storedChains } from "../policy/restate.ts"
import { isApplication, parseCallSite } from "./callSite.ts"
import { mainLine } from "./outline.ts"
import type { Chain, Link } from "./tree.ts"

/** An action may be built from an id, as in "load order 17". Words with a digit or an "@" are taken for one. */
const withoutIds = (action: string): string =>
  action
    .slice(0, 256)
    .split(" ")
    .map((word) => (/[\d@]/.test(word) ? "#" : word))
    .join(" ")

/** The function and the file's own name, without the folder, extension or line that vary by machine and release. */
const placeOf = (stack: ReadonlyArray<string>): string => {
  for (const line of stack) {
    const site = parseCallSite(line)
    if (isApplication(site)) return `${site.name}@${site.file.split(/[\\/]/).at(-1)?.split(/[.?]/)[0]}`
  }
  return ""
}

const part = (identity: string, actions: ReadonlyArray<string>): string =>
  [identity, ...new Set(actions.map(withoutIds))].join("\u0001")

const foreignIdentity = (name: string, code: unknown, stack: ReadonlyArray<string>): string =>
  `${name.slice(0, 256)} ${typeof code === "string" || typeof code === "number" ? String(code).slice(0, 64) : ""} ${placeOf(stack)}`

const storedPart = (link: ExposedLink): string =>
  part(
    link.code ?? foreignIdentity(link.name, link.fields?.values.code, link.stack ?? []),
    (link.frames ?? []).map((frame) => frame.action)
  )

const linkParts = ({ entries, foreign, occurrence, original, stored }: Link): ReadonlyArray<string> => {
  if (stored !== undefined) return mainLine(storedChains(stored)[0]).map(storedPart)
  const actions = entries.flatMap((entry) => (entry._tag === "Frame" ? entry.action : [])).reverse()
  return [
    part(
      occurrence?.definition.code ??
        foreignIdentity(foreign?.name ?? "", foreign?.properties?.code, stackLines(original)),
      actions
    )
  ]
}

/** FNV-1a. It only groups reports, and protects nothing. */
const fnv = (text: string, seed: number): string => {
  let hash = seed
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  return (hash >>> 0).toString(16).padStart(8, "0")
}

/**
 * Sixteen hex digits from the codes, error names and actions of a chain. No message and no field has
 * a part in it, and a link that repeats, as in a recursion, counts once.
 */
export const fingerprint = (chain: Chain | undefined): string => {
  const text = [...new Set(chain?.links.flatMap(linkParts))].join("\n")
  const first = fnv(text, 0x811c9dc5)
  return first + fnv(text, Number.parseInt(first, 16))
}
