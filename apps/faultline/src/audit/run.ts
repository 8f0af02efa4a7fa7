/** `faultline audit`, once its arguments are read. */
import * as Effect from "effect/Effect"
import { existsSync } from "node:fs"
import { resolve } from "node:path"
import { annotations } from "../check/present.ts"
import type { Options } from "../commands/audit.ts"
import { writeAll } from "../edit/Change.ts"
import { patchOf } from "../edit/patch.ts"
import { AuditFailed } from "../failures.ts"
import { writeAtomically } from "../io/files.ts"
import { count, print, printJson, printRendered, section } from "../io/output.ts"
import { auditProject } from "./audit.ts"
import { compareBaseline, readBaseline, writeBaseline } from "./baseline.ts"
import { applyFixes } from "./fix.ts"
import { byRule, findingLines, sarifOf } from "./present.ts"

const defaultBaseline = "faultline.baseline.json"

export const run = Effect.fnUntraced(function* (options: Options) {
  const baseline = options.baseline ?? defaultBaseline
  const isRequired = options.baseline !== undefined && !options.updateBaseline
  const entries = isRequired || existsSync(baseline) ? yield* readBaseline(baseline) : []
  const first = yield* auditProject(options)
  const fixes = options.fix || options.dryRun ? first.fixes : []
  const { changes, steps } = applyFixes(first.project, fixes, options.effect)
  const written = !options.dryRun && changes.length > 0
  if (written) yield* writeAll(changes)
  // The findings and their lines are those of the files as the command leaves them.
  const audit = written ? yield* auditProject(options) : first
  const { chosen, packages, skipped } = audit.project
  const rewritten = changes.reduce((sum, { calls }) => sum + calls, 0)
  const diff = written ? "" : changes.map((change) => patchOf(change).text).join("")
  const { elsewhere, fixed, fresh } = compareBaseline(entries, audit.findings, chosen)
  if (options.updateBaseline)
    yield* writeBaseline(baseline, [
      ...elsewhere,
      ...audit.findings.map((found) => ({ ...found, file: resolve(found.file) }))
    ])

  const findings = options.updateBaseline ? [] : fresh
  const known = audit.findings.length - findings.length
  const { silenced } = audit
  const summary = count(findings.length, known > 0 ? "new finding" : "finding")
  const aside = [
    ...(known > 0 ? [`${known} in the baseline`] : []),
    ...(silenced > 0 ? [`${silenced} silenced`] : [])
  ]

  const closing = options.updateBaseline
    ? [`Wrote ${baseline}. Commit it, and only new findings fail.`]
    : fixed > 0
      ? [
          `The baseline lists ${count(fixed, "finding")} that the code no longer has. Run with --update-baseline.`
        ]
      : []

  if (options.sarif !== undefined) {
    const root = process.env.GITHUB_WORKSPACE ?? packages.rootOf(process.cwd()) ?? "."
    yield* writeAtomically(options.sarif, `${JSON.stringify(sarifOf(findings, root), null, 2)}\n`)
  }
  const share = `${count(rewritten, "call")}, in ${count(changes.length, "file")}`
  const outcome = options.dryRun ? [`Would rewrite ${share}.`] : options.fix ? [`Rewrote ${share}.`] : []
  if (!options.json && diff !== "") yield* printRendered(diff)
  yield* options.json
    ? printJson({
        ok: findings.length === 0,
        files: chosen.size,
        baseline: known,
        fixed,
        silenced,
        skipped,
        totals: Object.fromEntries(byRule(findings).map(([rule, own]) => [rule, own.length])),
        findings,
        ...(outcome.length > 0 && { written, rewritten, steps, diff })
      })
    : print([
        ...findingLines(findings),
        ...annotations(
          findings.map((found) => ({ ...found, severity: "error", mend: found.fix })),
          options.github
        ),
        ...section("Other projects, which were not read:", skipped),
        ...section("Before the code can run:", steps),
        ...outcome,
        `Audited ${count(chosen.size, "file")}: ${[summary, ...aside].join(", ")}.`,
        ...closing
      ])
  if (findings.length > 0) return yield* new AuditFailed({ summary })
})
