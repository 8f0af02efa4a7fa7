import { Effect } from "effect"
import type { Pipeline } from "faultline/pipeline"

const count = (value: number): string => value.toLocaleString("en")

const totals = ({ failed, succeeded }: Pipeline.Summary): string =>
  `${count(succeeded)} imported, ${count(failed)} rejected`

const redraw = (line: string): Effect.Effect<void> =>
  Effect.sync(() => {
    if (process.stderr.isTTY) process.stderr.write(`\r\u001b[K${line}`)
  })

/** One line that rewrites itself on a terminal, and nothing in a pipe. */
export const progress = {
  show: (summary: Pipeline.Summary): Effect.Effect<void> => redraw(`Importing: ${totals(summary)}`),
  clear: redraw("")
}

export const summaryText = (summary: Pipeline.Summary, rejects: string): string =>
  [
    totals(summary),
    ...Object.entries(summary.byCode).map(([code, rows]) => `${count(rows).padStart(10)}  ${code}`),
    ...(summary.failed > 0 ? [`The rejected rows, each with its report, are in ${rejects}`] : [])
  ].join("\n")
