// Draws docs/report.svg: what `faultline explain` prints for the README's quick start.
// With --check, it fails if that picture is stale.
import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { examplesIn } from "../test/examples.ts"

const root = fileURLToPath(new URL("..", import.meta.url))
const picture = join(root, "docs/report.svg")

/** Runs the quick start inside a package that has its imports, and explains the incident that its caller got. */
const explainQuickStart = () => {
  const cwd = mkdtempSync(join(root, "packages/effect/.examples-picture-"))
  const node = (variables, ...args) => {
    const { NODE_COMPILE_CACHE, PATH } = process.env
    const env = { NODE_COMPILE_CACHE, PATH, LANG: "C.UTF-8", ...variables }
    const options = { cwd, env, encoding: "utf8" }
    const { status, stderr, stdout } = spawnSync(
      process.execPath,
      ["-C", "@faultline/source", ...args],
      options
    )
    assert.equal(status, 0, stdout + stderr)
    return stdout
  }
  try {
    writeFileSync(join(cwd, "app.mts"), examplesIn(readFileSync(join(root, "README.md"), "utf8"))[0].source)
    const log = node({}, "app.mts")
    writeFileSync(join(cwd, "app.log"), log)
    const [id] = /(?<=urn:uuid:)[\w-]+/.exec(log)
    return node({ FORCE_COLOR: "1" }, join(root, "apps/faultline/src/main.ts"), "explain", id, "app.log")
  } finally {
    rmSync(cwd, { recursive: true })
  }
}

/** What differs between runs gets a fixed value, so that the picture changes only when the output does. */
const steady = (text) =>
  text
    .replace(/(incident:.*?)[0-9a-f]{8}-[0-9a-f-]{27}/, "$131d7ba82-5ddc-412b-882c-91236b0aa4c8")
    .replace(/(requestId:.*?)[0-9a-f]{8}-[0-9a-f-]{27}/, "$1e7ea0c2f-0d83-45ce-a7ec-a4de5ec6e807")
    .replace(/(trace:.*?)[0-9a-f]{32}/, "$1a7b8b0a4b756855cb6e5234c1f3cce3d")
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/, "2030-01-15T09:47:00.000Z")

/** SVG attributes by ANSI style code. */
const styles = {
  1: 'font-weight="bold"',
  2: 'fill-opacity="0.65"',
  31: 'fill="#ff7b72"',
  33: 'fill="#e3b341"',
  34: 'fill="#79c0ff"'
}

const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")

/** A line's runs of text. Each escape code gives the whole style of the text after it. */
const runsOf = (line) =>
  `0m${line}`.split("\u001b[").map((part) => {
    const [, codes, text] = /^([\d;]+)m(.*)$/.exec(part)
    const attributes = codes
      .split(";")
      .filter((code) => code !== "0")
      .map((code) => styles[code] ?? assert.fail(`The picture has no style for the ANSI code ${code}.`))
    return { attributes: attributes.map((each) => ` ${each}`).join(""), text }
  })

const draw = (text) => {
  const [margin, columnWidth, lineHeight] = [20, 8.5, 18]
  const lines = text.trimEnd().split("\n").map(runsOf)
  const columns = Math.max(...lines.map((runs) => runs.reduce((sum, run) => sum + run.text.length, 0)))
  const [width, height] = [Math.ceil(columns * columnWidth), lines.length * lineHeight].map(
    (n) => n + 2 * margin
  )
  const rows = lines.map((runs, index) => {
    const spans = runs.map(({ attributes, text }) => text && `<tspan${attributes}>${escape(text)}</tspan>`)
    return `<text x="${margin}" y="${margin + 13 + index * lineHeight}" xml:space="preserve">${spans.join("")}</text>`
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<rect width="${width}" height="${height}" rx="8" fill="#161b22"/>`,
    `<g fill="#e6edf3" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">`,
    ...rows,
    "</g>",
    "</svg>\n"
  ].join("\n")
}

const svg = draw(`$ npx faultline explain 31d7ba82 app.log\n\n${steady(explainQuickStart())}`)
if (!process.argv.includes("--check")) writeFileSync(picture, svg)
else assert.equal(readFileSync(picture, "utf8"), svg, "docs/report.svg is stale. Run `npm run docs:picture`.")
