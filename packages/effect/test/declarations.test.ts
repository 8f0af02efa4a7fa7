import { spawnSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, it, onTestFinished } from "vitest"

const root = join(import.meta.dirname, "../../..")
const library = "packages/effect/test/fixtures/library"

it("a library's declarations name its inferred types through the entry points", { timeout: 60_000 }, () => {
  const outDir = mkdtempSync(join(tmpdir(), "faultline-"))
  onTestFinished(() => rmSync(outDir, { recursive: true }))
  const config = {
    extends: join(root, "tsconfig.source.json"),
    compilerOptions: {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      typeRoots: [join(root, "node_modules/@types")],
      rootDir: root,
      outDir
    },
    include: [join(root, `${library}.ts`)],
    exclude: []
  }
  writeFileSync(join(outDir, "tsconfig.json"), JSON.stringify(config))
  const tsc = spawnSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", outDir], {
    encoding: "utf8"
  })
  expect([tsc.status, tsc.stdout]).toEqual([0, ""])
  const declarations = readFileSync(join(outDir, `${library}.d.ts`), "utf8")
  expect(declarations).toContain("report: Report.Report")
  expect(declarations).toContain("HttpApiBoundary.RemoteError")
  expect(declarations).not.toMatch(/import\("(?!effect[/"])/)
})
