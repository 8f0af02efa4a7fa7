import { cut } from "../capture/cut.ts"
import type { ScrubRule } from "./ScrubRule.ts"

/** Removes secrets from a text, then cuts it to `limit` UTF-8 bytes. It never throws. */
export type Scrubber = (text: string, limit: number) => string

export const scrubbed = "<scrubbed>"

export const makeScrubber = (rules: ReadonlyArray<ScrubRule>, secrets: ReadonlySet<string>): Scrubber => {
  const known = [...secrets].filter((secret) => secret.length > 2).sort((a, b) => b.length - a.length)
  return (text, limit) => {
    for (const pattern of [...known, ...rules]) text = text.replaceAll(pattern, scrubbed)
    return cut(text, limit)
  }
}
