/** Finds the records in a piece of log text, in time that grows no faster than the text. */
import { withoutColours } from "./assemble.ts"
import { type Findings, merge, nothing, readEntry } from "./entries.ts"
import { heldBackInText } from "./heldBack.ts"
import { endOfString, type Field, parse, partText, structureOf } from "./json.ts"
import { faultIn, faults, isWorthParsing, mentionsFailure } from "./signs.ts"

/** How many times a record may have been put into a string, or into JSON that has to be taken apart. */
const maxLevels = 12

const inJson = (json: unknown, level: number, beside: ReadonlyArray<Field>): Findings =>
  readEntry(json, beside, (text, fields) => extract(withoutColours(text), level + 1, fields))

/** JSON that is cut off, has too many values, or is several values in a row. Each value that is whole is read alone. */
const inParts = (text: string, start: number, level: number, beside: ReadonlyArray<Field>): Findings => {
  const whole = structureOf(text, start)
  const isOneValue = whole.parts.length === 1 && whole.open.length === 0
  const { open, parts } = isOneValue ? { ...structureOf(text, start + 1), open: [] } : whole
  const found = merge(parts.map((part) => extract(partText(text, part), level + 1, beside)))
  const last = open.at(-1)
  if (last === undefined) return found
  // A string that is cut may still hold a whole record.
  const rest = text[last] === '"' ? inText(text.slice(last), level, beside) : nothing
  return merge([found, rest, { ...nothing, faults: [faults.cut] }])
}

/** Where the object that starts at `start` ends, or the text's length. */
const endOfObject = (text: string, start: number): number => {
  let depth = 0
  for (let index = start; index < text.length; index++) {
    const character = text[index]
    if (character === '"') index = endOfString(text, index + 1)
    else if (character === "{") depth++
    else if (character === "}" && --depth === 0) return index + 1
  }
  return text.length
}

const afterString = /\s{0,256}(?:[:,]\s{0,256}(?:\\"|[{[\d-]|true|false|null)|[}\]]\s{0,256}[,}\]"])/y

/**
 * Effect's simple format escapes JSON's own quotes, and leaves those that were escaped already, so the
 * two look alike. A quote is taken to end its string where JSON goes on after it.
 */
const fromSimple = (text: string): string => {
  let isInString = false
  return text.replace(/\\[^]/g, (escape, index: number) => {
    afterString.lastIndex = index + 2
    if (escape !== '\\"' || (isInString && !afterString.test(text))) return escape
    isInString = !isInString
    return '"'
  })
}

/** Text that is not JSON as a whole, such as logfmt or a pretty logger's. Records are found by their first member. */
const inText = (text: string, level: number, beside: ReadonlyArray<Field>): Findings => {
  const all: Array<Findings> = []
  const start = /\{\s{0,256}(\\{0,16})"faultline\1"/g
  for (let found = start.exec(text); found !== null; found = start.exec(text)) {
    if (found[1] === "") {
      start.lastIndex = endOfObject(text, found.index)
      const json = parse(text.slice(found.index, start.lastIndex))
      all.push(json === undefined ? { ...nothing, faults: [faults.cut] } : inJson(json, level, beside))
      continue
    }
    start.lastIndex = endOfString(text, found.index)
    const body = parse(`"${text.slice(found.index, start.lastIndex)}"`)
    const inner = typeof body === "string" ? extract(body, level + 1, beside) : nothing
    if (inner.records.length === 0)
      return merge([...all, extract(fromSimple(text.slice(found.index)), level + 4, beside)])
    all.push(inner)
  }
  return merge(all)
}

const logfmtPair = /(?<![^\s])([\w.[\]/-]+)=("(?:[^"\\]|\\.){0,65536}"|[^\s"]*)/g

/** The `name=value` pairs of a line, as logfmt writes them. */
const pairsIn = (text: string): ReadonlyArray<Field> =>
  Array.from(text.matchAll(logfmtPair), ([, name = "", value = ""]) => [
    name,
    value.startsWith('"') ? (parse(value) ?? value.slice(1, -1)) : value
  ])

const sizeOf = ({ heldBack, records }: Findings): number => records.length + heldBack.length

/** A line of JSON in a string of its own, after a prefix. */
const inQuotes = (text: string, start: number, level: number, beside: ReadonlyArray<Field>): Findings => {
  const quoted =
    text.startsWith('"{\\"', start - 1) && parse(text.slice(start - 1, endOfString(text, start) + 1))
  return typeof quoted === "string" ? extract(quoted, level + 1, beside) : nothing
}

/** Tries the text as JSON, as logfmt, as the parts of broken JSON, and as a logger's text, in that order. */
const inAnything = (text: string, level: number, beside: ReadonlyArray<Field>): Findings => {
  const list = /^\s*(?:\[\s*[[{"]|")/.test(text) ? text.search(/\S/) : -1
  const start = list >= 0 ? list : text.search(/\{\s{0,256}\\{0,16}"/)
  const isText = start < 0 || /^\s*report: |=\S?$/.test(text.slice(Math.max(0, start - 10), start))
  const end = list >= 0 ? text.trimEnd().replace(/,$/, "").length : text.lastIndexOf("}") + 1
  // What follows the last brace may be the start of another record.
  const json = isText || text.includes('{"', end) ? undefined : parse(text.slice(start, end))
  const whole = json === undefined ? undefined : inJson(json, level, beside)
  if (whole !== undefined && (sizeOf(whole) > 0 || !/\S/.test(text.slice(0, start)))) return whole
  if (/[._]faultline=\d/.test(text)) return inJson(Object.fromEntries(pairsIn(text)), level, beside)

  const isBroken = !isText && whole === undefined && /^(?:\[|\{\s*")/.test(text.slice(start, start + 256))
  const parts = isBroken ? inParts(text, start, level, beside) : nothing
  const plain = inText(text, level, [["", text], ...beside])
  if (sizeOf(parts) >= Math.max(1, sizeOf(plain))) return parts
  if (sizeOf(plain) > 0) return merge([plain, { ...nothing, faults: parts.faults }])
  const quoted = inQuotes(text, start, level, beside)
  if (sizeOf(quoted) > 0) return quoted

  const isLost = isBroken && mentionsFailure(text) && (parts.faults.length > 0 || text.includes('audience"'))
  const lost = isLost ? [faults.cut] : [...plain.faults, ...(whole?.faults ?? [])]
  return { records: [], heldBack: heldBackInText(text, beside), faults: lost }
}

/** Every object with a `faultline` version in the text, none checked yet, and the log budget's counts. */
export const extract = (text: string, level = 0, beside: ReadonlyArray<Field> = []): Findings => {
  const found = level <= maxLevels && isWorthParsing(text) ? inAnything(text, level, beside) : nothing
  const fault = found.records.length + found.faults.length === 0 ? faultIn(text) : undefined
  return fault === undefined ? found : { ...found, faults: [fault] }
}
