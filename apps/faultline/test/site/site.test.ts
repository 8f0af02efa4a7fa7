import type { Audience } from "#core/labels"
import { describe, expect, it, onTestFinished } from "@effect/vitest"
import { launchBrowser } from "@faultline/browser"
import { Effect, Logger, Schema } from "effect"
import { Governance, Reasons, Sensitivity } from "faultline"
import { ToolBoundary } from "faultline/ai"
import { HttpBoundary } from "faultline/http"
import { marked } from "marked"
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { pageOf } from "../../src/site/Page.ts"
import { filesOf, publish } from "../../src/site/publish.ts"
import { useCommand, withLibrary } from "../command.ts"
import * as errors from "../fixtures/shop/errors.ts"
import { GovernanceLive } from "../fixtures/shop/governance.ts"
import { reason, surveyOf } from "../surveys.ts"

const project = useCommand()
const shop = [errors, GovernanceLive]

const siteOf = (exports: unknown, audience: Audience = "public") => {
  const site = { title: "Errors", audience, typeBase: "/problems/", domain: "shop" }
  const pages = surveyOf(exports, audience).topics.map((topic) => pageOf(topic, site))
  return { pages, files: filesOf(pages, site, ["html", "markdown"]) }
}

const answerTo = (failure: unknown) =>
  Effect.runPromise(HttpBoundary.project(failure).pipe(Effect.provide([GovernanceLive, Logger.layer([])])))

describe("the editions", () => {
  const internal = [
    "gatewayCode",
    "cardNumber",
    "shelf",
    "archiveHint",
    "not_yours",
    "someone else",
    "realOwner",
    "fraud",
    "riskScore",
    "ledger",
    "replica",
    "CardDeclined",
    "surveys.ts",
    "data_loss"
  ]
  const mentions = (audience: Audience) => {
    const all = [...siteOf(shop, audience).files].flat().join("\n")
    return [...internal, "last4"].filter((word) => all.includes(word))
  }

  it("hold what their audience may know, and nothing else", () => {
    expect(mentions("public")).toEqual([])
    expect(mentions("owner")).toEqual(["last4"])
    expect(mentions("operator")).toEqual([...internal, "last4"])
  })

  it("are the same to the public with and without the hidden reasons", () => {
    const { CardDeclined, OutOfStock } = errors
    const layer = Governance.layer({ service: "shop", policy: [{ prefix: "fraud", masked: true }] })
    expect(siteOf([CardDeclined, OutOfStock, errors.FraudSuspected, errors.LedgerDown, layer]).files).toEqual(
      siteOf([CardDeclined, OutOfStock, layer]).files
    )
  })

  it("have a page for the type of every answer", async () => {
    const { files } = siteOf(shop)
    const failures = [
      ...Object.values(Reasons).map((Ready) => new Ready({})),
      new errors.NotYourOrder({ orderId: "1", realOwner: "2" }),
      new errors.FraudSuspected({ riskScore: 1 }),
      new Error("bug")
    ]
    for (const failure of failures)
      expect([...files.keys()]).toContain(
        join((await answerTo(failure)).body.type.slice("/problems/".length), "index.html")
      )
  })

  it("show the response that the service really sends", async () => {
    const { body } = await answerTo(
      new errors.OutOfStock({
        items: [{ sku: "{sku}", left: 42, shelf: "7" }],
        restock: new Date("2030-01-15T09:30:00Z")
      })
    )
    const { samples } = siteOf(shop).pages.find(({ code }) => code === "stock.out")!
    expect(JSON.parse(samples[0]!.text.split("\n\n")[1]!)).toEqual({ ...body, instance: expect.any(String) })
    expect(samples.map(({ protocol }) => protocol)).toEqual([
      "HTTP",
      "Effect RPC",
      "JSON-RPC",
      "gRPC trailers",
      "Connect",
      "AI tool or MCP tool",
      "Command line"
    ])
  })

  it("show the answer that a tool really gives", async () => {
    const failure = new errors.OutOfStock({
      items: [{ sku: "{sku}", left: 42, shelf: "7" }],
      restock: new Date("2030-01-15T09:30:00Z")
    })
    const answer = await Effect.runPromise(Effect.provide(ToolBoundary.project(failure), Logger.layer([])))
    const { samples } = siteOf(shop).pages.find(({ code }) => code === "stock.out")!
    const { text } = samples.find(({ protocol }) => protocol.includes("tool"))!
    expect(JSON.parse(text)).toEqual({ ...answer, incident: expect.any(String) })
  })

  it("make up a value for any schema", () => {
    const Tree: Schema.Top = Schema.Struct({ kids: Schema.Array(Schema.suspend(() => Tree)) })
    const all = Schema.Struct({
      big: Schema.BigInt,
      text: Schema.FiniteFromString,
      one: Schema.NullOr(Schema.Literals(["a b", "c"])),
      url: Schema.URL,
      secret: Schema.Redacted(Schema.String),
      tree: Tree
    })
    const { pages } = siteOf([reason({ all: Sensitivity.Public(all) })])
    expect(pages.find(({ isGeneral }) => !isGeneral)!.answer.data).toEqual({
      all: {
        big: "42",
        text: "42",
        one: "a b",
        url: "https://example.com/",
        tree: { kids: [{ kids: [{ kids: [] }] }] }
      }
    })
  })
})

describe("docs", () => {
  it("removes the page of a reason that is hidden now, and touches nobody else's file", async () => {
    const { path, run, write } = project({ "site/CNAME": "mine", "site/guide/index.html": "mine" }, "shop")
    await Effect.runPromise(publish(path("site"), siteOf(shop, "operator").files))
    const { status, stdout } = await run(["docs", ".", "--out", "site", "--json"], await withLibrary())
    expect(status).toBe(0)
    expect(readdirSync(path("site")).sort()).toEqual(
      [...(JSON.parse(stdout).codes as Array<string>), "CNAME", "README.md", "guide", "index.html"].sort()
    )
    expect(existsSync(path("site/fraud.suspected"))).toBe(false)

    write("other/README.md", "mine")
    await expect(Effect.runPromise(publish(path("other"), siteOf(shop).files))).rejects.toThrow(
      "exists already"
    )
    expect(readdirSync(path("other"))).toEqual(["README.md"])
  })

  it("leaves another edition in a folder of its own alone", async () => {
    const { path } = project()
    await Effect.runPromise(publish(path("site/owner"), siteOf(shop, "owner").files))
    expect(await Effect.runPromise(publish(path("site"), siteOf(shop).files))).toEqual([])
    expect(readdirSync(path("site/owner"))).toEqual(expect.arrayContaining(["README.md", "index.html"]))
  })

  it("does not publish without the policy", async () => {
    const { path, run } = project({}, "shop")
    expect(await run(["docs", "errors.ts"], await withLibrary())).toMatchObject({
      status: 65,
      stderr: expect.stringContaining("--without-policy")
    })
    expect(existsSync(path("problems"))).toBe(false)
  })
})

it.each([
  [
    "See https://a.example/x_y?a=1&b=2.",
    [["https://a.example/x_y?a=1&b=2", "https://a.example/x_y?a=1&b=2"]]
  ],
  ["(see <https://a.example/>)", [["https://a.example/", "https://a.example/"]]],
  ["(see https://a.example/A_(b))", [["https://a.example/A_(b)", "https://a.example/A_(b)"]]],
  [
    "Read [the guide](https://a.example/g), or [write](mailto:help@a.example)!",
    [
      ["https://a.example/g", "the guide"],
      ["mailto:help@a.example", "write"]
    ]
  ],
  ["Like [`stock.out`](../stock.out/)", [["../stock.out/", "<code>stock.out</code>"]]],
  ["Run `curl https://a.example`", []],
  ["[a](javascript:alert(1)) [b](data:text/html,x) [c](//a.example) https://", []]
])("links %j alike in HTML and Markdown", async (text, links) => {
  const { files } = siteOf([GovernanceLive, reason({}, { code: "linked", description: text, hints: [text] })])
  const markdown = await marked.parse(files.get(join("linked", "README.md"))!)
  for (const html of [files.get(join("linked", "index.html"))!, markdown]) {
    const found = [...html.replace(/&(amp|#38);/g, "&").matchAll(/<a[^>]* href="([^"]*)"[^>]*>(.*?)<\/a>/g)]
    // The first link leads back to the index.
    expect(found.slice(1).map(([, href, label]) => [href, label])).toEqual([...links, ...links])
  }
})

it("works in Chromium: served, from a file, narrow, and with markup in every text", async () => {
  const odd = '<img src=x> </pre></title> **b** [l](javascript:x) | ``` & "q" ftp://a.example'
  const Odd = reason(
    { [odd]: Sensitivity.Public(Schema.String) },
    { code: "odd", title: odd, hints: [odd], description: `# ${odd}`, deprecated: odd, message: () => odd }
  )
  const { path } = project()
  const { files } = siteOf([shop, Odd])
  await Effect.runPromise(publish(path("problems"), files))
  // Like some servers, it answers for a folder without a redirect to the slash.
  const server = createServer(({ url = "" }, response) => {
    const file = path(url.replace(/(\/index\.html)?(\?.*)?$/, "/index.html"))
    response
      .writeHead(existsSync(file) ? 200 : 404, { "content-type": "text/html" })
      .end(existsSync(file) ? readFileSync(file) : "")
  })
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening))
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const browser = await launchBrowser()
  onTestFinished(async () => {
    await browser.close()
    server.close()
  })
  const page = await browser.newPage({ viewport: { width: 320, height: 640 } })
  const faults: Array<string> = []
  page.on("console", (message) => faults.push(message.text()))
  page.on("pageerror", (error) => faults.push(error.message))
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()))
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth)

  for (const start of [
    `${origin}/problems/stock.out`,
    pathToFileURL(path("problems/stock.out/index.html")).href
  ]) {
    await page.goto(start)
    expect(await page.textContent("h1")).toBe("An item is out of stock")
    expect(await overflow()).toBe(0)
    await page.click("nav a")
    await page.getByLabel("Search").fill("422 CARD")
    expect(await page.locator("li:visible code").allTextContents()).toEqual(["billing.card_declined"])
    await page.click("li:visible a")
    expect(await page.textContent("h1")).toBe("The card was declined")
  }

  await page.goto(`${origin}/problems?q=nothing+like+it`)
  expect(await page.getByRole("status").textContent()).toBe("No error matches.")
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
  const light = await background()
  await page.emulateMedia({ colorScheme: "dark" })
  expect(await background()).not.toBe(light)

  await page.goto(`${origin}/problems/odd/`)
  expect(await page.title()).toBe(`odd: ${odd}`)
  expect(await overflow()).toBe(0)
  for (const markdown of [undefined, files.get(join("odd", "README.md"))!]) {
    if (markdown !== undefined) await page.setContent(await marked.parse(markdown))
    expect([await page.textContent("h1"), await page.textContent("li")]).toEqual([odd, odd])
    expect([await page.locator("h1, img, a").count(), await page.locator("pre").count()]).toEqual([2, 7])
  }
  expect(faults).toEqual([])
})
