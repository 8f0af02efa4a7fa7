/** The limits on the files that the command reads, and on the changes that it shows. */
import { truncateSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { patchOf } from "../../src/edit/patch.ts"
import { readText } from "../../src/io/files.ts"
import { makeNames } from "../../src/source/names.ts"
import { useProjects } from "./projects.ts"

const project = useProjects()

it("refuses a lock file or a baseline past 32 MiB", async () => {
  const file = join(project({ "a.json": "" }), "a.json")
  truncateSync(file, 32 * 1024 * 1024 + 1)
  const { fault } = await Effect.runPromise(Effect.flip(Effect.asVoid(readText(file))))
  expect(fault).toBe("it is larger than the limit of 32 MiB.")
})

it("keeps the syntax trees of the 64 files that were looked up last", () => {
  const files = Array.from({ length: 65 }, (_, index) => `${index}.ts`)
  const folder = project(Object.fromEntries(files.map((file) => [file, "export {}"])))
  const names = makeNames(() => undefined)
  const treeOf = (file: string) => names.sourceOf(join(folder, file))
  const [first, second] = files.map(treeOf)
  expect([treeOf("1.ts") === second, treeOf("0.ts") === first]).toEqual([true, false])
})

it("does not search for the shortest diff past 1,000 changed lines", () => {
  const lines = (name: string, length: number) =>
    Array.from({ length }, (_, index) => `${name}${index}\n`).join("")
  const isShortest = (changed: number) => {
    const [before, after] = [lines("old", changed / 2) + "kept\n", "kept\n" + lines("new", changed / 2)]
    return patchOf({ file: "a.ts", before, after }).text.includes("\n kept\n")
  }
  expect([1_000, 3_000].map(isShortest)).toEqual([true, false])
})
