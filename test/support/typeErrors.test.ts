import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { scratchFolder } from "./prebuilt.ts"
import { typeErrors } from "./typeErrors.ts"

it("names each wrong type, missing import and syntax error in a listed file", () => {
  const folder = scratchFolder("types")
  const files = {
    "type.ts": 'export {}\nconst count: number = "one"',
    "import.ts": 'export { gone } from "./gone.js"',
    "syntax.ts": "export const count = )"
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  const config = join(folder, "tsconfig.json")
  writeFileSync(config, JSON.stringify({ compilerOptions: { lib: ["ES5"] }, files: Object.keys(files) }))
  const places = typeErrors(config).map((error) => /\w+\.ts:\d+/.exec(error)?.[0])
  expect(new Set(places)).toEqual(new Set(["type.ts:2", "import.ts:1", "syntax.ts:1"]))
})
