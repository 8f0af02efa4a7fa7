/** The rows under one link of a chain: its values, attachments, frames, spans and stack. */
import {
  excerptName,
  type ExposedAttachment,
  type ExposedData,
  type ExposedFrame,
  type ExposedLink,
  type ExposedSpan,
  helpName,
  locatorName,
  suggestionName
} from "../model/index.ts"
import {
  cut,
  isApplication,
  isJsonObject,
  type Json,
  type JsonObject,
  lazyPattern,
  parseCallSite
} from "../values/index.ts"
import { excerptFigure, readExcerpt } from "./excerpt.ts"
import {
  aside,
  callSiteSegments,
  dim,
  leftOut,
  locationSegment,
  type Part,
  plural,
  prose,
  type Row,
  type Segment,
  styled,
  urlSegment
} from "./Row.ts"
import type { Theme } from "./Theme.ts"

/** What the policy puts in place of a value, such as `<confidential>` or `<3 more>`. */
const isPlaceholder = (value: Json): value is string =>
  typeof value === "string" && /^<[\w ,]{1,80}>$/.test(value)

const plainKey = lazyPattern(String.raw`^[\p{L}\p{N}_$.\u2026-]+$`, "u")

const keyText = (key: string): string => (plainKey().test(key) ? key : JSON.stringify(key))

/** Strings are quoted, so that a value cannot pose as the next member. */
const valueText = (value: Json): string => {
  if (isPlaceholder(value)) return value
  if (typeof value !== "object" || value === null) return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.map(valueText).join(", ")}]`
  const members = Object.entries(value).map(([key, each]) => `${keyText(key)}: ${valueText(each)}`)
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`
}

const valueSegment = (value: Json, theme: Theme): Segment =>
  styled(cut(valueText(value), theme.value), isPlaceholder(value) ? "tag" : undefined)

const memberSegments = ([key, value]: [string, Json], theme: Theme): Row => [
  dim(`${keyText(key)}: `),
  valueSegment(value, theme)
]

const joined = (rows: ReadonlyArray<Row>, separator: string): Row =>
  rows.flatMap((row, index) => (index === 0 ? row : [dim(separator), ...row]))

/** The members in brackets, to follow a name. */
const inline = (data: ExposedData | undefined, theme: Theme): Row => {
  const members = Object.entries(data?.values ?? {}).map((entry) => memberSegments(entry, theme))
  return members.length === 0 ? [] : [dim(" ("), ...joined(members, ", "), dim(")")]
}

/** The labels and the seals of the values, where the level shows them. */
const guardRows = (data: ExposedData | undefined, theme: Theme): ReadonlyArray<Row> => {
  if (!theme.unfolded) return []
  const labels = Object.entries(data?.labels ?? {}).map(([pointer, label]) => `${pointer} ${label}`)
  const seals = Object.entries(data?.sealed ?? {}).map(([pointer, jwe]) => `sealed ${pointer} ${jwe}`)
  return [...(labels.length > 0 ? [`labels ${labels.join(", ")}`] : []), ...seals].map((text) => [
    dim(`  ${text}`)
  ])
}

/** Short members share a row up to about this many characters. */
const rowLength = 64

export const dataRows = (data: ExposedData | undefined, lead: Segment, theme: Theme): ReadonlyArray<Row> => {
  const groups: Array<Array<Row>> = []
  let used = Infinity
  for (const entry of Object.entries(data?.values ?? {})) {
    const member = memberSegments(entry, theme)
    const length = member.reduce((sum, { text }) => sum + text.length, 2)
    if (used + length > Math.min(rowLength, theme.width - 16)) {
      groups.push([])
      used = 0
    }
    groups.at(-1)?.push(member)
    used += length
  }
  return [...groups.map((group) => [lead, ...joined(group, ", ")]), ...guardRows(data, theme)]
}

/** Text of several lines starts on a line of its own, so that its lines stay aligned. */
export const adviceRow = (word: string, text: string): Row =>
  text.trim().includes("\n")
    ? [styled(`${word}:`, "advice"), prose(`\n${text}`)]
    : [styled(`${word}: `, "advice"), prose(text)]

export const seeRow = (url: string): Row => [styled("see: ", "advice"), urlSegment(url)]

const helpRows = ({ example, link, text }: JsonObject): ReadonlyArray<Row> | undefined =>
  typeof text === "string"
    ? [
        adviceRow("help", text),
        ...(typeof example === "string" ? [adviceRow("example", example)] : []),
        ...(typeof link === "string" ? [seeRow(link)] : [])
      ]
    : undefined

const locatorRow = ({ column, file, id, line, record, url }: JsonObject, theme: Theme): Row | undefined => {
  if (typeof url === "string") return [dim("url "), urlSegment(url)]
  if (typeof record === "string")
    return [dim("record "), styled(`${record} `), valueSegment(id ?? null, theme)]
  const position = typeof line === "number" ? `:${line}${typeof column === "number" ? `:${column}` : ""}` : ""
  return typeof file === "string" ? [dim("file "), locationSegment(file + position, theme)] : undefined
}

/** A limit, a seal or another writer may have left any value here. One that does not fit is drawn like a user's. */
const builtIn = (name: string, value: Json, theme: Theme): ReadonlyArray<Part> | undefined => {
  if (name === suggestionName && typeof value === "string") return [adviceRow("hint", value)]
  if (!isJsonObject(value)) return undefined
  if (name === helpName) return helpRows(value)
  const excerpt = name === excerptName ? readExcerpt(value) : undefined
  const part = name === locatorName ? locatorRow(value, theme) : excerpt && excerptFigure(excerpt, theme)
  return part && [part]
}

export const isAdvice = ({ name }: ExposedAttachment): boolean => name === helpName || name === suggestionName

export const attachmentParts = ({ data, name }: ExposedAttachment, theme: Theme): ReadonlyArray<Part> => {
  const { text, value = data === undefined ? "<opaque>" : null } = data?.values ?? {}
  const lead = dim(`with ${keyText(name.replace(/^faultline\//, ""))}: `)
  // A sealed attachment has the same placeholder for its value and for its text.
  const isRendered = typeof text === "string" && !(text === value && isPlaceholder(text))
  const rows = [
    ...(isRendered ? [[lead, prose(text)]] : []),
    ...(isRendered && !theme.unfolded ? [] : [[lead, valueSegment(value, theme)]])
  ]
  return [...(builtIn(name, value, theme) ?? rows), ...guardRows(data, theme)]
}

/** The longest cycle of a recursion that is recognised. */
const maxPeriod = 8

/** Shows a run of equal groups of rows once, with their count. */
const foldRepeats = (items: ReadonlyArray<ReadonlyArray<Row>>, theme: Theme): ReadonlyArray<Row> => {
  if (theme.unfolded) return items.flat()
  const keys = items.map((item) => JSON.stringify(item))
  const folded: Array<ReadonlyArray<Row>> = []
  for (let start = 0; start < items.length;) {
    let size = 1
    let repeats = 0
    for (let period = 1; period <= maxPeriod && repeats === 0; period++) {
      let end = start + period
      while (end < keys.length && keys[end] === keys[end - period]) end++
      const times = Math.floor((end - start) / period) - 1
      // A note in place of one line would save nothing.
      if (times * period > 1) [size, repeats] = [period, times]
    }
    const rows = items.slice(start, start + size).flat()
    folded.push(rows)
    if (repeats > 0) {
      const what = rows.length === 1 ? "the line above" : `the ${rows.length} lines above`
      folded.push([aside(`${what}, ${plural(repeats, "more time")}`, theme)])
    }
    start += size * (repeats + 1)
  }
  return folded.flat()
}

const sharedTail = (stack: ReadonlyArray<string>, other: ReadonlyArray<string>): number => {
  let count = 0
  while (count < stack.length - 1 && stack.at(-1 - count) === other.at(-1 - count)) count++
  return count
}

/** A stack without the runtime's lines, its recursion, and the tail that the link `above` has shown. */
const stackRows = (
  stack: ReadonlyArray<string>,
  above: ReadonlyArray<string>,
  theme: Theme
): ReadonlyArray<Row> => {
  const isOwn = stack.map((line) => isApplication(parseCallSite(line)))
  const tail = theme.unfolded ? 0 : sharedTail(stack, above)
  const shared = isOwn.includes(true, stack.length - tail) ? tail : 0
  const rows: Array<Row> = []
  let hidden = 0
  const flush = (): void => {
    if (hidden > 0) rows.push(aside(`${plural(hidden, "line")} in the runtime and dependencies`, theme))
    hidden = 0
  }
  for (const [index, line] of stack.slice(0, stack.length - shared).entries()) {
    // The first line says where it was thrown, whoever's code that is. A lone line is as short as its note.
    const isLone = hidden === 0 && isOwn[index + 1] !== false
    if (theme.unfolded || isOwn[index] || index === 0 || isLone) {
      flush()
      const segments = callSiteSegments(line, theme)
      rows.push([
        dim("at "),
        ...(isOwn[index] ? segments : segments.map((each) => ({ ...each, style: "dim" as const })))
      ])
    } else hidden++
  }
  flush()
  if (shared > 0) rows.push(aside(`${plural(shared, "line")} as above`, theme))
  return foldRepeats(
    rows.map((row) => [row]),
    theme
  )
}

const frameRows = ({ action, fields, location, stack }: ExposedFrame, theme: Theme): ReadonlyArray<Row> => [
  [
    dim("while "),
    styled(action),
    ...inline(fields, theme),
    ...(location === undefined ? [] : [dim(" at "), locationSegment(location, theme)])
  ],
  ...guardRows(fields, theme),
  ...(theme.unfolded ? stackRows(stack ?? [], [], theme).map((row) => [styled("  "), ...row]) : [])
]

const spanRows = ({ attributes, name, spanId, traceId }: ExposedSpan, theme: Theme): ReadonlyArray<Row> => [
  [dim("in span "), styled(name), ...inline(attributes, theme)],
  ...(theme.unfolded && (traceId ?? spanId)
    ? [[dim(`  trace ${traceId ?? "-"}, span ${spanId ?? "-"}`)]]
    : []),
  ...guardRows(attributes, theme)
]

const allSpanRows = (spans: ReadonlyArray<ExposedSpan>, theme: Theme): ReadonlyArray<Row> => {
  if (theme.thorough || spans.length === 0) {
    return foldRepeats(
      spans.map((span) => spanRows(span, theme)),
      theme
    )
  }
  const names = spans
    .filter((span, index) => span.name !== spans[index - 1]?.name)
    .map(({ name }) => [styled(name)])
  return [[dim("in span "), ...joined(names, ` ${theme.glyphs.step} `)]]
}

const identityRows = (
  { code, convertedFrom, kind, name, time }: ExposedLink,
  theme: Theme
): ReadonlyArray<Row> =>
  [
    theme.unfolded && code !== undefined && `class ${name}, kind ${kind ?? "unknown"}`,
    theme.unfolded && time !== undefined && `time ${time}`,
    theme.thorough &&
      convertedFrom?.length &&
      `converted from ${convertedFrom.join(` ${theme.glyphs.step} `)}`
  ].flatMap((text) => (typeof text === "string" ? [[dim(text)]] : []))

/** A ready reason's `detail` is its message, which is shown already. */
const fieldsOf = ({ fields, message }: ExposedLink, theme: Theme): ExposedData | undefined => {
  const { detail, ...values } = fields?.values ?? {}
  return detail === message && !theme.unfolded ? { values } : fields
}

/** All that is drawn under a link's message: its data, then what was under way, then where. */
export const linkParts = (
  link: ExposedLink,
  above: ExposedLink | undefined,
  theme: Theme
): ReadonlyArray<Part> => {
  const { attached = [], attachments = [], frames = [], location, omitted, spans = [], stack = [] } = link
  const hasStack = theme.thorough && stack.length > 0
  return [
    ...identityRows(link, theme),
    ...[fieldsOf(link, theme), ...attached].flatMap((data) => dataRows(data, dim("with "), theme)),
    ...attachments.flatMap((attachment) => attachmentParts(attachment, theme)),
    ...leftOut(omitted?.attachments, "attachment", theme),
    ...foldRepeats(
      frames.map((frame) => frameRows(frame, theme)),
      theme
    ),
    ...leftOut(omitted?.frames, "frame", theme),
    ...allSpanRows(spans, theme),
    ...leftOut(omitted?.spans, "span", theme),
    ...(hasStack ? stackRows(stack, above?.stack ?? [], theme) : []),
    ...(!hasStack && location !== undefined ? [[dim("at "), locationSegment(location, theme)]] : []),
    ...leftOut(theme.thorough ? omitted?.stack : 0, "stack line", theme)
  ]
}
