import { spawnSync } from "node:child_process"
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { afterAll, describe, expect, it } from "vitest"
import { examplesIn, missingLine } from "./examples.ts"

const root = join(import.meta.dirname, "..")
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`)
]

/** Examples run inside the package whose dependencies they import. */
const folderFor = (source: string) =>
  join(
    root,
    "packages",
    source.includes('"faultline/v3') ? "effect-v3" : "effect",
    `.examples-${process.pid}`
  )

const programs = pages.flatMap((page) =>
  examplesIn(readFileSync(join(root, page), "utf8")).map((example, index) => ({
    ...example,
    name: `${page} #${index + 1}`,
    file: join(folderFor(example.source), `${page.replace(/\W/g, "-")}-${index + 1}.ts`)
  }))
)

const write = ({ file, source }: (typeof programs)[number]) => {
  mkdirSync(join(file, ".."), { recursive: true })
  writeFileSync(file, source)
}

afterAll(() => {
  for (const { file } of programs) rmSync(join(file, ".."), { recursive: true, force: true })
})

describe("the code in the docs", () => {
  it.each([
    ["Effect 4", folderFor(""), "tsconfig.json"],
    ["Effect 3", folderFor('"faultline/v3'), "packages/effect-v3/tsconfig.json"]
  ])("compiles against %s", (_, folder, base) => {
    programs.forEach(write)
    const config = join(folder, "tsconfig.json")
    const files = programs.map(({ file }) => file).filter((file) => file.startsWith(folder))
    writeFileSync(config, JSON.stringify({ extends: join(root, base), include: [], files }))
    const { status, stdout } = spawnSync(join(root, "node_modules/.bin/tsc"), ["-p", config], {
      encoding: "utf8"
    })
    expect(stdout).toBe("")
    expect(status).toBe(0)
  })

  it.each(programs)("runs: $name", (program) => {
    write(program)
    const { status, stderr, stdout } = spawnSync(
      process.execPath,
      ["-C", "@faultline/source", program.file],
      {
        cwd: join(program.file, ".."),
        encoding: "utf8",
        timeout: 50_000,
        env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, NODE_ENV: "", LANG: "C.UTF-8" }
      }
    )
    const printed = stdout + stderr
    expect(status, printed).toBe(program.exitCode)
    expect(missingLine(program.output, printed), printed).toBeUndefined()
  })
})

it.each(pages)("%s links only to files that exist", (page) => {
  const targets = [...readFileSync(join(root, page), "utf8").matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(
    ([, target]) => target!
  )
  expect(targets.filter((target) => !existsSync(join(root, page, "..", target)))).toEqual([])
})
