import { spawnSync } from "node:child_process"
import { cpSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join, posix } from "node:path"
import { afterAll, describe, expect, it } from "vitest"
import { type Example, examplesIn, missingLine } from "./examples.ts"
import { commandScript, compileCache, library, sourceCache } from "./support/prebuilt.ts"
import { typeErrors } from "./support/typeErrors.ts"

const root = join(import.meta.dirname, "..")
const pages = globSync(["*.md", "docs/**/*.md"], { cwd: root }).map((page) => page.replaceAll("\\", "/"))
const read = (page: string) => readFileSync(join(root, page), "utf8")
const scratch = mkdtempSync(join(tmpdir(), "faultline-docs-"))

const majorOf = (source: string) => (source.includes('"faultline/v3') ? 3 : 4)

/** Examples run inside the package whose dependencies they import. */
const folderFor = (major: 3 | 4) =>
  join(root, "packages", major === 3 ? "effect-v3" : "effect", `.examples-${process.pid}`)

/** The examples in docs/api are the doc comments' fragments, which test/hover compiles. */
const isApiPage = (page: string) => page.startsWith("docs/api/")

/** An example may say that only its import differs on Effect 3. */
const runsOnBoth = ({ source }: Example) => source.includes('"faultline" // on Effect 3: faultline/v3')

const onEffect3 = (example: Example): Example => ({
  ...example,
  source: example.source.replace('"faultline"', '"faultline/v3"')
})

const programs = pages
  .filter((page) => !isApiPage(page))
  .flatMap((page) =>
    examplesIn(read(page))
      .flatMap((example) => (runsOnBoth(example) ? [example, onEffect3(example)] : [example]))
      .map((example, index) => ({
        ...example,
        name: `${page} #${index + 1}`,
        file: join(folderFor(majorOf(example.source)), `${page.replace(/\W/g, "-")}-${index + 1}.ts`)
      }))
  )

const write = ({ file, source }: (typeof programs)[number]) => {
  mkdirSync(join(file, ".."), { recursive: true })
  writeFileSync(file, source)
}

const node = (cwd: string, ...args: Array<string>) => {
  const { status, stderr, stdout } = spawnSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    timeout: 50_000,
    env: {
      ...process.env,
      ...(args[0]!.startsWith("scripts/") ? sourceCache : compileCache),
      NO_COLOR: "1",
      FORCE_COLOR: undefined,
      COLUMNS: undefined,
      NODE_ENV: "",
      LANG: "C.UTF-8"
    }
  })
  return { status, printed: stdout + stderr }
}

const run = async (program: (typeof programs)[number]) => {
  write(program)
  return node(join(program.file, ".."), await library(majorOf(program.source)), program.file)
}

/** What the `faultline` command prints in a project that holds one program and its log. */
const printedBy = async (command: string, source: string, log: string) => {
  const project = mkdtempSync(join(scratch, "app-"))
  writeFileSync(
    join(project, "package.json"),
    JSON.stringify({ name: "app", dependencies: { effect: "^4.0.0" } })
  )
  writeFileSync(join(project, "app.ts"), source)
  writeFileSync(join(project, "app.log"), log)
  const id = log.match(/(?<=urn:uuid:|x-incident-id: )[\w-]+/g)?.at(-1) ?? ""
  return node(project, await commandScript(), ...command.replace("$ID", id).split(" ")).printed
}

afterAll(() => {
  rmSync(scratch, { recursive: true })
  for (const { file } of programs) rmSync(join(file, ".."), { recursive: true, force: true })
})

describe("the code in the docs", () => {
  it.each([
    ["Effect 4", folderFor(4), "tsconfig.json"],
    ["Effect 3", folderFor(3), "packages/effect-v3/tsconfig.json"]
  ])("compiles against %s", (_, folder, base) => {
    programs.forEach(write)
    const config = join(folder, "tsconfig.json")
    const files = programs.map(({ file }) => file).filter((file) => file.startsWith(folder))
    writeFileSync(config, JSON.stringify({ extends: join(root, base), include: [], files }))
    expect(typeErrors(config)).toEqual([])
  })

  it.each(programs)("runs: $name", async (program) => {
    const { printed, status } = await run(program)
    expect(status, printed).toBe(program.exitCode)
    expect(missingLine(program.output, printed), printed).toBeUndefined()
    for (const { command, output } of program.commands) {
      const answer = await printedBy(command, program.source, printed)
      expect(missingLine(output, answer), answer).toBeUndefined()
    }
  })
})

/** The pages that npm packs. It packs a copy without scripts, because it would run the build. */
const packedFiles = (): Array<string> => {
  const copy = join(scratch, "package")
  for (const file of [...pages, "LICENSE", "docs/report.svg"]) cpSync(join(root, file), join(copy, file))
  writeFileSync(
    join(copy, "package.json"),
    JSON.stringify({ ...JSON.parse(read("package.json")), scripts: {} })
  )
  const { stdout } = spawnSync("npm pack --dry-run --json", { cwd: copy, encoding: "utf8", shell: true })
  return [...stdout.matchAll(/"path": "(.+)"/g)].map(([, path]) => path!)
}

const proseOf = (page: string) => read(page).replace(/^```[\s\S]*?^```$|`[^`\n]*\]\([^`\n]*`/gm, "")

const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-")
  )

const links = pages.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
    page,
    target: path === "" ? page : posix.join(page, "..", path!),
    anchor
  }))
)

it("every link leads to a file and a heading in the installed package", () => {
  const packed = packedFiles()
  expect(packed).toEqual(expect.arrayContaining(pages))
  expect(
    links

      .filter(
        ({ anchor, target }) =>
          !packed.includes(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
      )
  ).toEqual([])
})

it("the README links to every page, and the list of exports to those of the API", () => {
  const indexOf = (page: string) => (isApiPage(page) ? "docs/reference/exports.md" : "README.md")
  const isLinked = (target: string) =>
    links.some((link) => link.page === indexOf(target) && link.target === target)
  expect(pages.filter((page) => page !== "README.md" && !isLinked(page))).toEqual([])
})

it("without its two added lines, the README's service answers nothing and loses the cause", async () => {
  const quickStart = programs.find(({ name }) => name === "README.md #1")!
  const file = quickStart.file.replace(/\.ts$/, "-plain.ts")
  const source = quickStart.source.replace(/^.*\/\/ added\n/gm, "")
  const { printed } = await run({ ...quickStart, file, source })
  expect(printed).toContain("SignUpFailed")
  expect(printed).not.toMatch(/cannot reach|urn:uuid/)
})

it("the README's picture shows today's output", () => {
  const { printed, status } = node(root, "scripts/draw-report.mjs", "--check")
  expect(status, printed).toBe(0)
})
