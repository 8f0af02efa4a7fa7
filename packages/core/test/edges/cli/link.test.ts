import { describe, expect, it } from "@effect/vitest"
import { marked } from "marked"
import { dirname, join } from "node:path"
import { type Issue, projectLocation } from "../../../src/edges/cli/crash/issue.ts"
import { anonymousJson } from "../../../src/edges/cli/crash/machine.ts"
import { github, gitlab, issueLink } from "../../../src/edges/cli/crash/Tracker.ts"

const seeded = (seed: number) => (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below

// oxfmt-ignore
const pieces = [
  "@all", "@acme/team", "#1", "!2", "~bug", "%1", "&amp;", "\n/close", "\r/assign @me", "/confidential", "\n```\n", "`", "~~~",
  "<img src=x>", "[a](b)", "\u2028", "\u001b[2J", "😀", "\ud83d", "é", "%", "%2", "+", "&x=", " ", "word"
]

const issueFrom = (random: (below: number) => number): Issue => {
  const text = () => Array.from({ length: 1 + random(12) }, () => pieces[random(pieces.length)]).join("")
  return {
    title: text(),
    facts: Array.from({ length: 1 + random(60) }, () => ({ text: text(), rank: random(7) }))
  }
}

const draftIn = (link: string) => {
  const { searchParams } = new URL(link)
  return {
    title: searchParams.get("issue[title]") ?? searchParams.get("title") ?? "",
    description: searchParams.get("issue[description]") ?? searchParams.get("body") ?? ""
  }
}

describe("issueLink", () => {
  it("keeps every limit, and never cuts inside an escape", () => {
    const random = seeded(5)
    for (let round = 0; round < 400; round++) {
      const limits = { url: 120 + random(3000), title: 1 + random(80), description: 20 + random(2000) }
      const tracker = (round % 2 ? gitlab : github)({
        project: "a/b",
        labels: round % 3 ? [] : ["bug"],
        limits
      })
      const link = issueLink(issueFrom(random), tracker)!
      expect(link.length).toBeLessThanOrEqual(limits.url)
      expect(draftIn(link).title.length).toBeLessThanOrEqual(limits.title)
      expect(draftIn(link).description.length).toBeLessThanOrEqual(limits.description)
      expect(link).toMatch(/^[\w%&*+./:=?-]+$/)
      expect(() => decodeURIComponent(link)).not.toThrow()
    }
  })

  it("keeps text as text: all of it is in one code block, and no line is a quick action", () => {
    const random = seeded(7)
    for (let round = 0; round < 400; round++) {
      const issue = issueFrom(random)
      const { description, title } = draftIn(
        issueLink(issue, gitlab({ project: "a/b", limits: { url: 1e6 } }))!
      )
      const blocks = marked.lexer(description).filter(({ type }) => type !== "space")
      expect(blocks).toMatchObject([{ type: "paragraph", text: "What were you doing?" }, { type: "code" }])
      expect((blocks[1] as { text: string }).text.split("\n")).toHaveLength(issue.facts.length)
      expect(description).not.toMatch(/^\s*\//m)
      expect(title).not.toMatch(/[@#!~%&$`<[\n\r]/)
    }
  })

  it("leaves the least useful lines of a 30 KB report out first, and says how many", () => {
    const frames = Array.from({ length: 600 }, (_, index) => ({
      text: `at ${"é/".repeat(20)}x.js:${index}:1`,
      rank: 6
    }))
    const issue = { title: "TypeError", facts: [...frames, { text: "fingerprint: abc", rank: 0 }] }
    const link = issueLink(issue, gitlab({ project: "a/b" }))!
    const kept = draftIn(link).description.match(/^at .*:1$/gm)!
    expect(link.length).toBeLessThanOrEqual(2085)
    expect(link.length).toBeGreaterThan(2085 - 220)
    expect(kept).toEqual(frames.slice(0, kept.length).map(({ text }) => text))
    expect(draftIn(link).description).toContain(`fingerprint: abc\n(${600 - kept.length} more left out)`)
  })

  it("gives no link if not even an empty one fits", () => {
    const tracker = { url: () => "https://example.com/new", limits: { url: 5, title: 5, description: 5 } }
    expect(issueLink({ title: "x", facts: [] }, tracker)).toBeUndefined()
  })
})

describe("trackers", () => {
  const draft = { title: "a b", description: "c" }

  it("GitLab, self-hosted under a path", () => {
    const tracker = gitlab({
      domain: "http://git.test:8080/lab/",
      project: "a/b/c",
      labels: ["needs triage"],
      confidential: true
    })
    expect(decodeURIComponent(tracker.url(draft))).toBe(
      'http://git.test:8080/lab/a/b/c/-/issues/new?issue[title]=a+b&issue[description]=c\n\n/label+~"needs+triage"&issue[confidential]=true'
    )
    expect(gitlab({ project: "a/b" }).limits).toEqual({ url: 2085, title: 1024, description: 1_048_576 })
  })

  it("GitHub asks for labels only when it has some", () => {
    expect(github({ project: "a/b" }).url(draft)).toBe("https://github.com/a/b/issues/new?title=a+b&body=c")
    expect(
      github({ domain: "git.test", project: "a/b", labels: ["x", "y"], template: "crash.md" }).url(draft)
    ).toBe("https://git.test/a/b/issues/new?title=a+b&body=c&labels=x%2Cy&template=crash.md")
  })

  it.each([
    [{ project: "shop" }, "`project`"],
    [{ project: "a/../b" }, "`project`"],
    [{ domain: "https://me:token@git.test" }, "`domain`"],
    [{ domain: "ftp://git.test" }, "`domain`"],
    [{ labels: ['a"\n/close'] }, "a label"],
    [{ limits: { title: 0 } }, "`limits.title`"],
    [{ limits: { url: 10 } }, "`limits.url` must be at least 36"]
  ])("refuse %j", (options, fault) => {
    expect(() => gitlab({ project: "a/b", ...options })).toThrow(fault)
  })
})

describe("what names the user", () => {
  const here = import.meta.dirname
  const line = `run (${import.meta.url}:1:2)`
  const nobody = { home: undefined, name: undefined }

  it("is not in a location", () => {
    expect(projectLocation(line, { root: dirname(here), account: nobody })).toBe("cli/link.test.ts:1:2")
    expect(projectLocation(line, { root: join(here, "../http"), account: nobody })).toBeUndefined()
    expect(projectLocation(line, { root: "/", account: { home: here, name: "x" } })).toBe("link.test.ts:1:2")
    expect(projectLocation(line, { root: dirname(here), account: { home: undefined, name: "cli" } })).toBe(
      "(user)/link.test.ts:1:2"
    )
    expect(projectLocation(`${import.meta.resolve("marked")}:3:4`, { root: here, account: nobody })).toMatch(
      /^node_modules\/marked\/[\w./]+:3:4$/
    )
  })

  it("is not in Public data", () => {
    const account = { home: "/home/jo ann", name: "jo" }
    const data = { "/home/jo ann/a": ["file:///home/jo%20ann/b by Jo, a job"] }
    expect(anonymousJson(data, account)).toBe('{"~/a":["~/b by (user), a job"]}')
  })
})

it("cuts a title to 255 characters, whatever the tracker allows", () => {
  const tracker = gitlab({ project: "a/b", limits: { title: 1000 } })
  expect(draftIn(issueLink({ title: "a".repeat(300), facts: [] }, tracker)!).title).toHaveLength(255)
})
