import { expect, it } from "@effect/vitest"
import { assemble } from "../../src/logs/assemble.ts"

const piecesOf = (log: string) => {
  const pieces: Array<string | undefined> = []
  const assembler = assemble(({ text }) => pieces.push(text))
  for (const [index, line] of log.split("\n").entries()) assembler.push(line, index + 1)
  assembler.end()
  return pieces
}

const record = { failures: [{ links: [{ name: "a" }, { name: "b" }] }] }
const pretty = JSON.stringify(record, null, 2)

it.each([JSON.stringify(record), pretty])(
  "a record that was cut anywhere does not swallow the next: %j",
  (next) => {
    for (const whole of [JSON.stringify(record), pretty]) {
      for (let end = 1; end < whole.length; end++) {
        expect(piecesOf(`${whole.slice(0, end)}\n${next}`).at(-1), whole.slice(0, end)).toBe(next)
      }
    }
  }
)

it("a record stays whole when a viewer has trimmed its lines", () => {
  const trimmed = pretty.replace(/^ +/gm, "")
  expect(piecesOf(trimmed)).toEqual([trimmed])
})

it("holds the unfinished lines of 64 streams, and lets the oldest go", () => {
  const pieces: Array<string | undefined> = []
  const assembler = assemble(({ text }) => pieces.push(text))
  for (let stream = 0; stream <= 64; stream++) assembler.push(`web-${stream}  | {`, stream + 1)
  expect(pieces).toHaveLength(1)
})
