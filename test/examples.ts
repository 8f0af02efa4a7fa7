/**
 * Reads the programs out of a Markdown page.
 *
 * The page's `ts` blocks join into one program, in order. These comments steer it:
 *   <!-- program -->           the next block starts a new program
 *   <!-- program: exit 65 -->  the same, and the program must exit with that code
 *   <!-- output -->            the next block's lines must be printed, in order; "…" matches any text
 *   <!-- output of: faultline explain $ID app.log -->
 *                              the same for that command, where the program is app.ts, what it printed
 *                              is app.log, and $ID is the last incident id that a caller got
 */
export interface Example {
  source: string
  exitCode: number
  output: Array<string>
  commands: Array<{ command: string; output: Array<string> }>
}

const token =
  /^<!-- (program|output)(?:: exit (\d+)| of: faultline (.+))? -->$|^```(\w*)[^\n]*\n([\s\S]*?)^```$/gm

export const examplesIn = (markdown: string): Array<Example> => {
  const examples: Array<Example> = [{ source: "", exitCode: 0, output: [], commands: [] }]
  let output: Array<string> | undefined
  for (const [, marker, exitCode, command, language, body] of markdown.matchAll(token)) {
    const current = examples.at(-1)!
    if (marker === "program")
      examples.push({ source: "", exitCode: Number(exitCode ?? 0), output: [], commands: [] })
    else if (command !== undefined) current.commands.push({ command, output: [] })
    else if (output) output.push(...body!.split("\n").filter((line) => line.trim() !== ""))
    else if (language === "ts") current.source += body
    output = marker !== "output" ? undefined : (command ? current.commands.at(-1)! : current).output
  }
  return examples.filter((example) => example.source !== "")
}

const volatile = (text: string) =>
  text
    .replace(/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g, "<uuid>")
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, "<time>")
    .trim()

/** The first expected line that the printed text lacks, after the lines before it. */
export const missingLine = (expected: Array<string>, printed: string): string | undefined => {
  const lines = printed.split("\n").map(volatile)
  let next = 0
  for (const line of expected) {
    const parts = volatile(line).split("…")
    const pattern = new RegExp(
      `^${parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join(".*")}$`
    )
    const found = lines.findIndex((each, index) => index >= next && pattern.test(each))
    if (found < 0) return line
    next = line.trim() === "…" ? next : found + 1
  }
  return undefined
}
