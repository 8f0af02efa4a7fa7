import * as Effect from "effect/Effect"
import { BadUsage } from "../failures.ts"
import type { Finding } from "./Finding.ts"

/** The `--allow` entry that would accept a finding, if there is one. */
const entryOf = ({ base, code, field, rule }: Finding): string | undefined => {
  const parts =
    base !== undefined
      ? [rule, code, field]
      : rule === "secret-exposed" || rule === "cause-exposed"
        ? [code, field]
        : undefined
  return parts?.filter(Boolean).join(":")
}

/** A finding against the base branch. The lock file has recorded the change already, so `catalog` cannot accept it. */
export const againstBase = (found: Finding, base: string): Finding => {
  const entry = entryOf({ ...found, base }) ?? ""
  const quoted = /^[\w.:-]+$/.test(entry) ? entry : `'${entry}'`
  const undo = found.mend.replace(/\s*If it is meant.*/, "")
  return {
    ...found,
    base,
    message: `Since ${base}: ${found.message}`,
    mend: `${undo} If it is meant, pass \`--allow ${quoted}\`.`
  }
}

/** The findings that no entry accepts. An entry that accepts nothing is refused, since it would hide a later change. */
export const withoutAllowed = (
  findings: ReadonlyArray<Finding>,
  allowed: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<Finding>, BadUsage> => {
  const possible = new Set(findings.flatMap((found) => entryOf(found) ?? []))
  const unused = allowed.filter((entry) => !possible.has(entry))
  if (unused.length === 0)
    return Effect.succeed(findings.filter((found) => !allowed.some((entry) => entry === entryOf(found))))
  const open = [...possible].filter((entry) => !allowed.includes(entry))
  const hint = open.length === 0 ? "" : ` These would match: ${open.slice(0, 10).join(", ")}.`
  const named = unused.map((entry) => `--allow ${entry}`).join(", ")
  return Effect.fail(new BadUsage({ fault: `No finding matches ${named}. Correct or remove it.${hint}` }))
}
