import { stripVTControlCharacters } from "node:util"
import { expect, it } from "@effect/vitest"
import { fitHelp, formatCli } from "../../../src/edges/cli/index.ts"

const help = [
  "\u001b[1mFLAGS\u001b[0m",
  "  \u001b[32m--key\u001b[0m file    A private key that opens sealed values",
  "",
  "GLOBAL FLAGS",
  "  --detail <compact|medium|full>    How much it shows",
  "",
  "EXAMPLES",
  "  # Read current and rotated logs, gzipped or not",
  "  tool top --since '2030-01-15 09:00' --limit 5 app.log"
].join("\n")

it("wraps help between words, and leaves its examples fit to paste", () => {
  expect(fitHelp(help, 100)).toBe(help)
  expect(stripVTControlCharacters(fitHelp(help, 36)).split("\n")).toEqual([
    "FLAGS",
    "  --key file    A private key that",
    "                opens sealed values",
    "",
    "GLOBAL FLAGS",
    "  --detail <compact|medium|full>",
    "      How much it shows",
    "",
    "EXAMPLES",
    "  # Read current and rotated logs,",
    "  # gzipped or not",
    "  tool top --since \\",
    "    '2030-01-15 09:00' --limit 5 \\",
    "    app.log"
  ])
})

it("keeps the incident id of a crash message whole at 80 columns", () => {
  const incident = "0b0e5b9c-6f4e-4c56-9d7b-2f1f0c3a8e11"
  const numbers = { status: 500, grpcCode: 13, exitCode: 70, retryable: false }
  const { text } = formatCli(
    { audience: "owner", incident, problem: { code: "internal", kind: "internal", title: "T", ...numbers } },
    { format: "text", program: "orders", render: { width: 80 }, referral: { isBug: true, file: "/a.json" } }
  )
  expect(text.split("\n").slice(0, 2)).toEqual([
    "Sorry, orders crashed. This is a bug (incident",
    `${incident}).`
  ])
})
