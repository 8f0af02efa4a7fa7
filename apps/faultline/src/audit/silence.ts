/** Reads the comments that silence a finding: `// faultline-ignore dropped-cause: the input is the whole story`. */
import type { Source } from "../source/parse.ts"
import type { Finding } from "./Finding.ts"

export type IsSilenced = (found: Pick<Finding, "line" | "rule">) => boolean

const directive = /faultline-ignore[ \t]+([a-z-]+(?:[ \t]*,[ \t]*[a-z-]+)*)/

/** A comment after code silences its own line. One that starts its line silences the next line of code. */
export const silencesIn = ({ comments, text }: Source): IsSilenced => {
  const silenced = new Set<string>()
  let next = { start: Infinity, line: 0 }
  for (const { end, loc, start, value } of text.includes("faultline-ignore") ? comments.toReversed() : []) {
    const isAlone = /^[\s{]*$/.test(text.slice(start! - loc!.start.column, start!))
    const gap = /^\}?\s*/.exec(text.slice(end!, end! + 1000))![0]
    const following = loc!.end.line + gap.split(/\r\n?|\n/).length - 1
    const line = !isAlone ? loc!.start.line : end! + gap.length === next.start ? next.line : following
    next = { start: start!, line }
    for (const rule of directive.exec(value)?.[1]?.split(",") ?? []) silenced.add(`${line} ${rule.trim()}`)
  }
  return ({ line, rule }) => silenced.has(`${line} ${rule}`)
}
