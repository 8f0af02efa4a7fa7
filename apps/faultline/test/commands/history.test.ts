/** `check` and `catalog` in a real git repository. */
import { spawnSync } from "node:child_process"
import { cpSync, readFileSync, rmSync } from "node:fs"
import { beforeAll, describe, expect, it } from "@effect/vitest"
import { useCommand, withLibrary } from "../command.ts"

const project = useCommand()
const lock = "service/faultline.lock.json"

/** A reason with these labels, as another copy of Faultline would brand it. Loading Effect would take longer. */
const moduleWith = (labels: Record<string, string>) => {
  const members = Object.entries(labels).map(([name, label]) => ({
    name,
    shape: { _tag: "Leaf", type: "string", label }
  }))
  const shape = JSON.stringify({ _tag: "Struct", members })
  return `export const A = { [Symbol.for("faultline/Definition")]: { tag: "A", code: "pay.declined", kind: "conflict", title: "T", shape: () => (${shape}) } }`
}

const emptyProject = () => {
  const { cwd, path, run, write } = project()
  const git = (...args: Array<string>) => {
    const identity = [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "-c",
      "commit.gpgsign=false"
    ]
    return spawnSync("git", [...identity, ...args], { cwd }).status
  }
  const faultline = (command: string, ...args: Array<string>) =>
    run([command, "a.js", "--lock", lock, "--without-policy", ...args])
  const commit = async (labels: Record<string, string>) => {
    write("a.js", moduleWith(labels))
    expect((await faultline("catalog")).status).toBe(0)
    expect([git("add", "."), git("commit", "-m", "change")]).toEqual([0, 0])
  }
  return { commit, cwd, faultline, git, path, write }
}

const start = emptyProject()
start.git("init", "-b", "main")
start.git("commit", "--allow-empty", "-m", "start")
start.git("tag", "empty")
await start.commit({ iban: "confidential" })
start.git("checkout", "-b", "change")

const copyOf = ({ cwd }: { cwd: string }) => {
  const copy = emptyProject()
  cpSync(cwd, copy.cwd, { recursive: true })
  return copy
}

/** A repository whose `main` has a confidential field, on a new branch `change`. */
const repository = () => copyOf(start)

describe.concurrent("check --base", () => {
  it("shows a loosened label although catalog was run again, until it is allowed", async () => {
    const { commit, faultline, write } = repository()
    write("a.js", moduleWith({ iban: "internal" }))
    const behind = await faultline("check", "--base", "main", "--json")
    expect(JSON.parse(behind.stdout).findings).toMatchObject([{ rule: "label-loosened" }])

    await commit({ iban: "internal", note: "internal" })
    expect((await faultline("check", "--strict")).status).toBe(0)
    const { status, stdout } = await faultline("check", "--base", "main")
    expect(status).toBe(1)
    expect(stdout).toContain(
      "Since main: pay.declined: the field iban was confidential, and is now internal."
    )
    const entry = /--allow (\S+)`/.exec(stdout)![1]!
    expect(entry).toBe("label-loosened:pay.declined:iban")
    expect((await faultline("check", "--base", "main", "--strict", "--allow", entry)).status).toBe(0)
  })

  it("never passes in silence when there is nothing to compare with", async () => {
    const { faultline } = repository()
    expect(await faultline("check", "--base", "origin/main")).toMatchObject({
      status: 66,
      stderr: expect.stringContaining("fetch the base branch")
    })
    for (const ref of ["--base=--help", "--base="])
      expect((await faultline("check", ref)).status).toBeGreaterThan(1)
    expect(await faultline("check", "--base", "empty", "--strict")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("[no-base-lock]")
    })
  })
})

describe.concurrent("a merge conflict in the lock file", () => {
  const loosened =
    "pay.declined: the field iban was highly_confidential, and is now internal. [label-loosened]"

  const diverged = repository()
  beforeAll(async () => {
    await diverged.commit({ iban: "internal" })
    diverged.git("checkout", "main")
    await diverged.commit({ iban: "highly_confidential" })
    diverged.git("checkout", "change")
  })

  /** `main` has tightened the label, and the merge keeps the branch's looser one. */
  const conflict = (style: string) => {
    const made = copyOf(diverged)
    expect(made.git("-c", `merge.conflictStyle=${style}`, "merge", "main")).toBe(1)
    made.write("a.js", moduleWith({ iban: "internal" }))
    return made
  }

  it.each(["merge", "diff3"])("is compared side by side by catalog, in the style %s", async (style) => {
    const { faultline, path } = conflict(style)
    rmSync(path(".git"), { recursive: true })
    expect(await faultline("check")).toMatchObject({
      status: 65,
      stderr: expect.stringContaining("merge conflict")
    })
    expect((await faultline("catalog")).stdout).toContain(`Compared with main:\n  ${loosened}`)
    expect((await faultline("check", "--strict")).status).toBe(0)
  })

  it("hides nothing when the file is deleted, or both lines are kept", async () => {
    const { faultline, path, write } = conflict("merge")
    const both = readFileSync(path(lock), "utf8")
      .replace(/\n=======/, ",")
      .replace(/^[<>]{7}.*\n/gm, "")
    write(lock, both)
    expect(await faultline("check")).toMatchObject({
      status: 65,
      stderr: expect.stringContaining('"iban" twice')
    })
    expect((await faultline("catalog")).stdout).toContain(loosened)
    rmSync(path(lock))
    expect((await faultline("catalog")).stdout).toContain(`Compared with MERGE_HEAD:\n  ${loosened}`)
  })

  it("is said to be lost where nothing earlier can be read", async () => {
    const { run } = project({ "a.js": moduleWith({}), "faultline.lock.json": '{ "lockVersion": 1, ' })
    expect((await run(["catalog", "a.js"])).stderr).toContain("no change can be shown")
  })
})

describe.concurrent("check on an API", () => {
  it("warns of a cause, takes an --allow for it, and refuses one that matches nothing", async () => {
    const { run } = project({}, "api")
    const options = await withLibrary()
    const check = (...args: Array<string>) => run(["check", "api.ts", "--strict", ...args], options)
    await run(["catalog", "api.ts"], options)
    const [warned, allowed, mistyped] = await Promise.all([
      check(),
      check("--allow", "Db:cause"),
      check("--allow", "Db:cuase")
    ])
    expect(warned.status).toBe(1)
    expect(warned.stdout).toMatch(
      /^api\.ts:\d+: warning \[cause-exposed\]\n {2}POST \/v1\/pay and 1 more list the plain error Db/
    )
    expect(allowed).toMatchObject({
      status: 0,
      stdout: "Checked 2 reasons and 4 operations: 0 errors and 0 warnings.\n"
    })
    expect(mistyped).toMatchObject({
      status: 64,
      stderr: expect.stringMatching(/--allow Db:cuase.*would match: Db:cause/)
    })
  })
})

it.concurrent("fits 80 columns with every word whole, and leaves annotations on one line", async () => {
  const name = "aFieldWhoseNameIsSoLongThatItNeedsMostOfALineAndLeavesNoRoomForTheUsualIndent"
  const { run, write } = project({ "a.js": moduleWith({ [name]: "confidential" }) })
  const env = { COLUMNS: "80" }
  const written = await run(["catalog", "a.js"], { env })
  write("a.js", moduleWith({ [name]: "public", password: "public" }))
  const wide = await run(["check", "a.js", "--github"])
  const narrow = await run(["check", "a.js", "--github"], { env })
  const lines = (narrow.stdout + narrow.stderr + written.stderr).split("\n")
  expect(lines.filter((line) => line.length > 80)).toEqual(wide.stdout.match(/^::.*/gm))
  expect(narrow.stdout.split(/\s+/)).toEqual(wide.stdout.split(/\s+/))
  expect(narrow.stdout).toMatch(/\n {2}mend: .*\n {8}\S/)
})
