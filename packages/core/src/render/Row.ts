/** Rows of styled text, and the page that wraps and paints them. */
import { escapeControls, lazyPattern, parseCallSite } from "../values/index.ts"
import { widthOf } from "./terminal.ts"
import type { Theme } from "./Theme.ts"

/** SGR parameters. The terminal's own palette, so that both dark and light themes stay readable. */
const styles = { error: "1;31", strong: "1", dim: "2", tag: "33", advice: "36", place: "34", mark: "1;35" }

export type Style = keyof typeof styles

/** A piece of a row. Its text may be hostile: `paint` escapes its control characters. */
export interface Segment {
  readonly text: string
  readonly style?: Style | undefined
  /** The target of a hyperlink, in printable ASCII. Such a segment is never wrapped. */
  readonly href?: string | undefined
  /** Its line breaks are kept, instead of being shown as `\n`. */
  readonly prose?: boolean | undefined
}

/** One line of a report, before wrapping. It starts with a fixed word or sign, so an error's text cannot fake a row. */
export type Row = ReadonlyArray<Segment>

/** Rows that are drawn to fit the columns that are left, and are not wrapped. */
export type Figure = (columns: number) => ReadonlyArray<Row>

export const styled = (text: string, style?: Style): Segment => ({ text, style })
export const dim = (text: string): Segment => styled(text, "dim")
export const prose = (text: string, style?: Style): Segment => ({ text, style, prose: true })

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`

/** A dim row that says what is not shown. */
export const aside = (text: string, theme: Theme): Row => [dim(`${theme.glyphs.more} ${text}`)]

export const leftOut = (count: number | undefined, noun: string, theme: Theme): ReadonlyArray<Row> =>
  count ? [aside(`${plural(count, noun)} left out`, theme)] : []

export const paint = (row: Row, { color, links }: Theme): string => {
  let line = ""
  for (let index = 0; index < row.length;) {
    const { href, style } = row[index] as Segment
    let text = ""
    for (let next = row[index]; next && next.style === style && next.href === href; next = row[++index]) {
      text += escapeControls(next.text.toWellFormed())
    }
    if (color && style !== undefined && text !== "") text = `\x1b[${styles[style]}m${text}\x1b[0m`
    line += links && href !== undefined ? `\x1b]8;;${href}\x1b\\${text}\x1b]8;;\x1b\\` : text
  }
  return line
}

/** The scripts that are written without spaces. */
const unspaced = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}`

/** Spaces, a character of such a script, or a word. */
const token = lazyPattern(String.raw` +|[${unspaced}][\p{M}\p{P}]*|[^ ${unspaced}]+`, "gu")
const breaksBefore = lazyPattern(`^[ ${unspaced}]`, "u")

/** Each word with the spaces before it. Paths, URLs and ids stay whole, so that they can be clicked and copied. */
const wordsOf = (row: Row): ReadonlyArray<Row> => {
  const words: Array<Array<Segment>> = []
  let afterSpace = false
  for (const each of row) {
    const safe = escapeControls(each.text)
    for (const text of each.href === undefined ? (safe.match(token()) ?? []) : [safe]) {
      if (words.length === 0 || (!afterSpace && breaksBefore().test(text))) words.push([])
      words.at(-1)?.push({ ...each, text })
      afterSpace = text.endsWith(" ")
    }
  }
  return words
}

const rowWidth = (row: Row): number => row.reduce((sum, each) => sum + widthOf(each.text), 0)

const splitLines = (row: Row): ReadonlyArray<Row> => {
  const lines: Array<Array<Segment>> = [[]]
  for (const each of row) {
    const texts = each.prose ? each.text.trimEnd().replaceAll("\t", "  ").split(/\r?\n/) : [each.text]
    for (const [index, text] of texts.entries()) {
      if (index > 0) lines.push([])
      lines.at(-1)?.push({ ...each, text })
    }
  }
  return lines
}

/** A row as lines: the first of at most `first` columns, and the others of at most `rest`. */
const wrap = (row: Row, first: number, rest: number): ReadonlyArray<Row> => {
  if (first === Infinity) return splitLines(row)
  const lines: Array<Array<Segment>> = []
  for (const line of splitLines(row)) {
    let used = 0
    lines.push([])
    for (let word of wordsOf(line)) {
      if (used > 0 && used + rowWidth(word) > (lines.length > 1 ? rest : first)) {
        word = word.filter(({ text }) => text.trim() !== "")
        if (word.length === 0) continue
        lines.push([])
        used = 0
      }
      for (const each of word) lines.at(-1)?.push(each)
      used += rowWidth(word)
    }
  }
  return lines
}

/**
 * One line of text as lines of at most `width` columns, each with the line's own indentation. It breaks
 * only between words, so a path or an id stays whole. Without a width, the line is left as it is.
 */
export const wrapText = (line: string, width: number | undefined): ReadonlyArray<string> => {
  if (width === undefined) return [line]
  const indent = /^ */.exec(line)?.[0] ?? ""
  const columns = width - indent.length
  return wrap([styled(line.slice(indent.length))], columns, columns).map(
    (row) => indent + row.map(({ text }) => text).join("")
  )
}

/** Only the web and this machine's own files are linked, so a click cannot start another program or reach a share. */
const hrefOf = (url: string): string | undefined => {
  const href = url.length <= 2048 && URL.canParse(url) ? new URL(url).href : ""
  return /^(https?:\/\/|file:\/\/\/(?!\/))[!-~]+$/.test(href) ? href : undefined
}

export const urlSegment = (url: string): Segment => ({ text: url, style: "place", href: hrefOf(url) })

const toPath = (file: string): string => {
  if (!file.startsWith("file:///")) return file
  try {
    return decodeURIComponent(file.slice(7)).replace(/^\/(?=[A-Za-z]:)/, "")
  } catch {
    return file
  }
}

/** A location as `path:line:column`, the form that terminals and editors open on a click. */
export const locationSegment = (location: string, { root }: Theme): Segment => {
  const position = /(:\d{1,9}){1,2}$/.exec(location)?.[0] ?? ""
  const path = toPath(location.slice(0, location.length - position.length))
  const slashed = path.replaceAll("\\", "/")
  const isAbsolute = /^(\/|[A-Za-z]:\/)/.test(slashed)
  const absolute = isAbsolute ? slashed : root && !slashed.includes(":") ? root + slashed : undefined
  const url = absolute?.replace(/^\/?/, "file:///").replace(/[%#?]/g, encodeURIComponent)
  return {
    text: (root && slashed.startsWith(root) ? path.slice(root.length) : path) + position,
    style: "place",
    href: hrefOf(url ?? path)
  }
}

export const callSiteSegments = (line: string, theme: Theme): ReadonlyArray<Segment> => {
  const { location, name } = parseCallSite(line)
  const place = locationSegment(location, theme)
  return name === "" ? [place] : [{ text: `${name} (` }, place, { text: ")" }]
}

export type Part = Row | Figure

/** One error of the tree, or a note that stands for some. */
export interface Node {
  readonly sign?: Segment
  readonly head: Row
  readonly parts: ReadonlyArray<Part>
  readonly children: ReadonlyArray<Node>
}

/** However deep the tree is, text gets this many columns. */
const leastColumns = 24

/** Collects the lines of a report. Margins are the tree's own strokes, one column to a character. */
export class Page {
  readonly lines: Array<string> = []
  readonly #theme: Theme

  constructor(theme: Theme) {
    this.#theme = theme
  }

  #columns(margin: string): number {
    return Math.max(leastColumns, this.#theme.width - margin.length)
  }

  line(margin: string, row: Row): void {
    const isBlank = row.every(({ text }) => text === "")
    this.lines.push(paint([dim(isBlank ? margin.trimEnd() : margin), ...row], this.#theme))
  }

  /** Every line after a row's first is marked, whether it was wrapped or came with a line break. */
  row(row: Row, margin: string, firstMargin: string = margin): void {
    const goesOn = `${margin}${this.#theme.glyphs.goesOn} `
    const lines = wrap(row, this.#columns(firstMargin), this.#columns(goesOn))
    for (const [index, line] of lines.entries()) this.line(index === 0 ? firstMargin : goesOn, line)
  }

  parts(parts: ReadonlyArray<Part>, margin: string): void {
    for (const part of parts) {
      if (typeof part !== "function") this.row(part, margin)
      else for (const line of part(this.#columns(margin))) this.line(margin, line)
    }
  }

  tree({ children, head, parts, sign }: Node, margin = "", firstMargin = ""): void {
    const { glyphs, indent } = this.#theme
    const inside = `${margin}${children.length > 0 ? glyphs.bar : " "} `
    this.row(sign ? [sign, { ...sign, text: " " }, ...head] : head, inside, firstMargin)
    this.parts(parts, inside)
    for (const [index, child] of children.entries()) {
      const isLast = index === children.length - 1
      if ((children[index - 1] ?? { parts }).parts.length > 0 || children[index - 1]?.children.length) {
        this.line(margin + glyphs.bar, [])
      }
      this.tree(
        child,
        margin + (isLast ? "" : glyphs.bar).padEnd(indent),
        margin + (isLast ? glyphs.last : glyphs.fork).padEnd(indent, glyphs.dash)
      )
    }
  }
}
