/** The demo's layout. Colour follows the terminal, `NO_COLOR` and `FORCE_COLOR`. */
import { join } from "node:path"
import { stripVTControlCharacters, styleText } from "node:util"
import { Console, type Effect } from "effect"
import { Report } from "faultline"

const margin = 12
const width = Math.max(60, Math.min(process.stdout.columns || Number(process.env["COLUMNS"]) || 100, 100))

export const color = styleText("bold", "x") !== "x"
export const textWidth = width - margin

export const bold = (text: string): string => styleText("bold", text)
export const dim = (text: string): string => styleText("dim", text)

const colors = { public: "green", owner: "cyan", operator: "magenta" } as const

/** Breaks a line between words. What follows the first line is indented. */
export const wrapped = (line: string, columns: number = width, indent = ""): string =>
  line.split(" ").reduce((text, word) => {
    const used = stripVTControlCharacters(`${text.slice(text.lastIndexOf("\n") + 1)} ${word}`).length
    return used > columns ? `${text.trimEnd()}\n${indent}${word}` : `${text} ${word}`
  })

export const heading = (title: string, call: string): Effect.Effect<void> =>
  Console.log(
    `\n${bold(title)} ${dim(`${"─".repeat(Math.max(2, width - title.length - call.length - 2))} ${call}`)}`
  )

/** Text beside the name of its audience, without the lines that only give it air. */
export const row = (audience: keyof typeof colors, text: string): Effect.Effect<void> => {
  const lines = text.split("\n").filter((line) => !/^[\s│]*$/.test(stripVTControlCharacters(line)))
  const label = styleText(colors[audience], `  ${audience}`.padEnd(margin))
  return Console.log(label + lines.join(`\n${" ".repeat(margin)}`))
}

/** The parts of an answer that the demo shows, whatever its protocol. */
export interface Answer {
  readonly status?: number | undefined
  readonly code?: string | undefined
  readonly title?: string | undefined
  readonly detail?: string | undefined
  readonly data?: unknown
  readonly errors?: unknown
  readonly retryable?: boolean | undefined
}

/** The start of an incident id is enough to match it with the operator's by eye. Its space does not break. */
const shortened = (incident: string): string =>
  dim(`  incident\u00a0${incident.replace("urn:uuid:", "").slice(0, 8)}…`)

export const answerText = (
  { code, data, detail, errors, retryable, status, title }: Answer,
  incident?: string
): string =>
  [
    `${bold([status, code].filter(Boolean).join(" "))}: ${detail ?? title}${retryable ? " (retryable)" : ""}` +
      (incident ? shortened(incident) : ""),
    ...Object.entries({ data, errors }).flatMap(([name, value]) =>
      value ? `${dim(name)} ${JSON.stringify(value, null, 1).replace(/\n */g, " ")}` : []
    )
  ]
    .map((line) => wrapped(line, textWidth, "  ").replace("\u00a0", " "))
    .join("\n")

export const reportText = (report: Report.Report): string =>
  Report.render(report, { color, width: textWidth, root: join(import.meta.dirname, "../../../..") })
