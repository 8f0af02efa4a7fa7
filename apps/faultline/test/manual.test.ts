import { readFileSync } from "node:fs"
import { expect, it } from "@effect/vitest"

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8")

it.each([
  ["operations/logs.md", "text", "golden/top.txt"],
  ["tools/lock-file.md", "text", "golden/check.txt"],
  ["tools/lock-file.md", "json", "fixtures/v1.lock.json"]
])("%s shows real output in its %s block", (page, language, real) => {
  const block = read(`../../../docs/reference/${page}`).split(`\`\`\`${language}\n`)[1]!.split("```")[0]!
  // The JSON is closed after its first reason.
  expect(read(real)).toContain(block.replace(/\n {2}}\n}\n$/, ""))
})
