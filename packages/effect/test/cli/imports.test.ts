import { join } from "node:path"
import { expect, it } from "@effect/vitest"
import { build } from "esbuild"

it("a plain program loads neither effect/cli nor a platform package", async () => {
  const { metafile } = await build({
    entryPoints: [join(import.meta.dirname, "../../src/cli/index.ts")],
    bundle: true,
    write: false,
    metafile: true,
    platform: "node",
    format: "esm",
    external: ["effect", "@effect/*"]
  })
  const loaded = Object.values(metafile.inputs).flatMap(({ imports }) =>
    imports.filter(({ kind }) => kind !== "dynamic-import").map(({ path }) => path)
  )
  expect(loaded).toContain("effect/Effect")
  expect(loaded.filter((path) => /^(effect$|effect\/cli|@effect\/)/.test(path))).toEqual([])
})
