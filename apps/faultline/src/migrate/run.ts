/** `faultline migrate`, once its arguments are read. */
import * as Effect from "effect/Effect"
import type { Options } from "../commands/migrate.ts"
import { writeAll } from "../edit/Change.ts"
import { shortPath } from "../io/expand.ts"
import { count, print, printJson, printRendered, section } from "../io/output.ts"
import { lineOf } from "../source/syntax.ts"
import { reviewMark } from "./classEdits.ts"
import { migrateProject } from "./migrate.ts"
import { patchOf } from "../edit/patch.ts"
import { type Note, notes } from "./plan.ts"
import type { Place } from "./uses.ts"

/** How many classes a note names. The JSON has all of them. */
const maxNames = 8

export const run = Effect.fnUntraced(function* (options: Options) {
  const migration = yield* migrateProject(options, options.effect)
  const { changes, skipped } = migration
  const steps = [...new Set(changes.flatMap((change) => change.steps))].sort()
  const patches = new Map(changes.map((change) => [change.file, patchOf(change)]))
  if (options.write) yield* writeAll(changes)

  // A line number is that of the file as the command leaves it.
  const placed = <A extends Place>(each: A): A => ({
    ...each,
    file: shortPath(each.file),
    line: (options.write && patches.get(each.file)?.newLines[each.line - 1]) || each.line
  })
  const plans = changes.flatMap((change) => change.plans)
  const converted = plans.map(({ code, error, keepsWire, kind, review }) =>
    placed({
      file: error.file,
      line: lineOf(error.declaration!),
      name: error.name,
      code,
      kind,
      keepsWire,
      review
    })
  )
  const left = migration.left.map(placed)
  const causeReads = migration.causeReads.map(placed)
  const changedUses = migration.changedUses.map(placed)
  const noted = Object.entries(notes).flatMap(([note, text]) => {
    const classes = plans.filter((plan) => plan.notes.includes(note as Note)).map(({ error }) => error.name)
    return classes.length === 0 ? [] : [{ text, classes }]
  })
  const diff = [...patches.values()].map(({ text }) => text).join("")
  if (options.json)
    return yield* printJson({
      written: options.write,
      files: changes.length,
      converted,
      left,
      notes: noted,
      changedUses,
      causeReads,
      skipped,
      steps,
      diff
    })

  const total = converted.length + left.filter(({ name }) => name !== undefined).length
  const share = `${converted.length.toLocaleString("en-US")} of ${total.toLocaleString("en-US")} error ${total === 1 ? "class" : "classes"}, in ${count(changes.length, "file")}`
  if (!options.write && diff !== "") yield* printRendered(diff)
  yield* print([
    ...section(
      `To review, each marked ${reviewMark} in the code:`,
      converted.flatMap(({ file, line, name, review }) =>
        review.map((text) => `${file}:${line}: ${name}: ${text}`)
      )
    ),
    ...section(
      "Notes:",
      noted.flatMap(({ classes, text }) => [
        text,
        `  ${classes.slice(0, maxNames).join(", ")}${classes.length > maxNames ? ` and ${classes.length - maxNames} more` : ""}`
      ])
    ),
    ...section(
      "These read a converted error whole, or its empty `message`, and may now get something else:",
      changedUses.map(({ code, file, line }) => `${file}:${line}: ${code}`)
    ),
    ...section(
      "These read `.cause`. A reason's is a scrubbed stand-in, and `Report.find` gives the original:",
      causeReads.map(({ code, file, line }) => `${file}:${line}: ${code}`)
    ),
    ...section(
      "Left alone:",
      left.map(({ file, line, name, why }) => `${file}:${line}: ${name ?? "The file"}: ${why}.`)
    ),
    ...section("Other projects, which were not read:", skipped),
    ...section("Before the code can run:", steps),
    changes.length === 0
      ? "Nothing to convert."
      : options.write
        ? `Converted ${share}.`
        : `Would convert ${share}. Apply it with --write.`
  ])
})
