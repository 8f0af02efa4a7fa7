/** Scratch projects for the tests that read source in this process. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { afterAll } from "@effect/vitest"

export const useProjects = () => {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "faultline-source-")))
  afterAll(() => rmSync(scratch, { recursive: true, force: true }))
  return (files: Record<string, string | Uint8Array>) => {
    const folder = mkdtempSync(join(scratch, "project-"))
    const manifest = '{ "name": "shop", "type": "module", "dependencies": { "effect": "^4.0.0" } }'
    for (const [name, content] of Object.entries({ "package.json": manifest, ...files })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true })
      writeFileSync(join(folder, name), content)
    }
    return folder
  }
}
