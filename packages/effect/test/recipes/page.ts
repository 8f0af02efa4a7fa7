import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { afterAll, vi } from "vitest"
import { examplesIn } from "../../../../test/examples.ts"

const home = join(import.meta.dirname, "../..")

/** Writes the page's program that mentions `word` to a file beside the packages that it imports. */
export const recipeFile = (page: string, word: string): string => {
  const examples = examplesIn(readFileSync(join(home, "../../docs/reference", page), "utf8"))
  const folder = mkdtempSync(join(home, ".examples-"))
  afterAll(() => rmSync(folder, { recursive: true }))
  const file = join(folder, "recipe.ts")
  writeFileSync(file, examples.find(({ source }) => source.includes(word))!.source)
  return file
}

/** Takes over the console, and gives the lines that it gets. */
export const printedLines = (): Array<string> => {
  const lines: Array<string> = []
  for (const method of ["log", "info", "warn", "error", "debug"] as const)
    vi.spyOn(console, method).mockImplementation((...parts) => void lines.push(parts.join(" ")))
  return lines
}
