import { escapeControls } from "../../../values/index.ts"
import type { Issue } from "./facts.ts"
import type { Draft, Tracker } from "./Tracker.ts"

/** GitLab refuses a longer title on submission, and GitHub allows one character more. */
const maxTitle = 255

/** Trackers read mentions and references in titles too, where nothing can be quoted. */
const plainTitle = (title: string): string => title.replace(/[^\w .:/()-]+/g, "_")

/** One line that cannot end its code block. It never starts with a slash, as a quick action must. */
const quoted = (text: string): string =>
  escapeControls(text.toWellFormed())
    .replaceAll("`", "\\u0060")
    .replace(/^(?=\s*\/)/, ".")

const describe = (lines: ReadonlyArray<string>, omitted: number): string =>
  [
    "What were you doing?",
    "",
    "",
    "```text",
    ...lines,
    ...(omitted > 0 ? [`(${omitted} more left out)`] : []),
    "```"
  ].join("\n")

/** The highest count from 0 to `most` that passes, or -1. Counts below one that passes must pass too. */
const highest = (most: number, passes: (count: number) => boolean): number => {
  if (passes(most)) return most
  let [low, high] = [-1, most]
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2)
    if (passes(middle)) low = middle
    else high = middle
  }
  return low
}

/**
 * A link to a prefilled issue within the tracker's limits, or `undefined` if not even an empty one fits.
 * Whole lines are left out before anything is encoded, so a cut never falls inside an escape.
 */
export const issueLink = (issue: Issue, tracker: Tracker): string | undefined => {
  const { limits } = tracker
  const fits = (draft: Draft): boolean =>
    draft.description.length <= limits.description && tracker.url(draft).length <= limits.url
  const title = plainTitle(issue.title).slice(0, Math.min(limits.title, maxTitle))
  const lines = issue.facts.map(({ rank, text }, index) => ({ text: quoted(text), rank, index }))
  const byUse = lines.toSorted((a, b) => a.rank - b.rank)
  const keeping = (count: number): Draft => {
    const kept = byUse.slice(0, count).sort((a, b) => a.index - b.index)
    return {
      title,
      description: describe(
        kept.map(({ text }) => text),
        lines.length - count
      )
    }
  }
  const count = highest(lines.length, (each) => fits(keeping(each)))
  if (count > 0) return tracker.url(keeping(count))
  const titled = (length: number): Draft => ({ title: title.slice(0, length), description: "" })
  const length = highest(title.length, (each) => fits(titled(each)))
  return length < 0 ? undefined : tracker.url(titled(length))
}
