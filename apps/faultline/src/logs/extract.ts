/** Finds the records in a piece of log text, in time that grows no faster than the text. */

/** A record's own member, under any number of escapes. */
const marker = /"faultline\\{0,16}"\s{0,8}:\s{0,8}\d/

export const mayHoldRecord = (text: string): boolean => marker.test(text)

/** How many times a record may have been put into a string. */
const maxEscapes = 4

/** More than a snapshot has. Parsed, a line of tiny values takes a hundred times its size. */
const maxValues = 200_000

const isCrowded = (text: string): boolean => {
  if (text.length <= maxValues) return false
  const opening = /[{[,]/g
  let values = 0
  while (values <= maxValues && opening.test(text)) values++
  return values > maxValues
}

export const parse = (text: string): unknown => {
  try {
    return isCrowded(text) ? undefined : JSON.parse(text)
  } catch {
    return undefined
  }
}

/** The index of the quote that ends the string in which `from` lies, or the text's length. */
export const endOfString = (text: string, from: number): number => {
  let index = from
  while (index < text.length && text[index] !== '"') index += text[index] === "\\" ? 2 : 1
  return Math.min(index, text.length)
}

/** The object that starts at `start`, and where it ends. */
const objectAt = (text: string, start: number): readonly [value: unknown, end: number] => {
  let depth = 0
  for (let index = start; index < text.length; index++) {
    const character = text[index]
    if (character === '"') index = endOfString(text, index + 1)
    else if (character === "{") depth++
    else if (character === "}" && --depth === 0) return [parse(text.slice(start, index + 1)), index + 1]
  }
  return [undefined, text.length]
}

/** A logger's own members win over its strings, which may quote a record that a caller sent. */
const inJson = (root: unknown, escapes: number): ReadonlyArray<object> => {
  const records: Array<object> = []
  const strings: Array<string> = []
  const queue = [root]
  for (const value of queue) {
    if (typeof value === "string") strings.push(value)
    if (typeof value !== "object" || value === null) continue
    if ("faultline" in value && typeof value.faultline === "number") records.push(value)
    else for (const member of Object.values(value)) queue.push(member)
  }
  return records.length > 0 ? records : strings.flatMap((text) => extract(text, escapes + 1))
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

/** Text that is not JSON as a whole, such as logfmt or a pretty logger's, or JSON that is cut after the record. */
const inText = (text: string, escapes: number): ReadonlyArray<object> => {
  const records: Array<object> = []
  const start = /\{\s{0,256}(\\{0,16})"faultline\1"/g
  for (let found = start.exec(text); found !== null; found = start.exec(text)) {
    if (found[1] === "") {
      const [value, end] = objectAt(text, found.index)
      for (const record of inJson(value, escapes)) records.push(record)
      start.lastIndex = end
      continue
    }
    const end = endOfString(text, found.index)
    const body = parse(`"${text.slice(found.index, end)}"`)
    const inner = typeof body === "string" ? extract(body, escapes + 1) : []
    if (inner.length === 0) return [...records, ...extract(fromSimple(text.slice(found.index)), escapes + 1)]
    for (const record of inner) records.push(record)
    start.lastIndex = end
  }
  return records
}

/** Every object with a `faultline` version in the text. None is checked yet. */
export const extract = (text: string, escapes = 0): ReadonlyArray<object> => {
  if (escapes > maxEscapes || !mayHoldRecord(text)) return []
  const start = text.indexOf("{")
  const isText = /^\s*report: |=\S?$/.test(text.slice(Math.max(0, start - 10), start))
  const json = isText ? undefined : parse(text.slice(start, text.lastIndexOf("}") + 1))
  return json === undefined ? inText(text, escapes) : inJson(json, escapes)
}
