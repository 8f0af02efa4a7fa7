import { orUndefined } from "../../values/index.ts"

const maxHeaderLength = 1024
const maxRanges = 16

const tag = "[a-z]{1,8}(?:-[a-z0-9]{1,8})*"
const tagPattern = new RegExp(`^${tag}$`, "i")
const rangePattern = new RegExp(`^(\\*|${tag})(?:[ \\t]*;[ \\t]*q=(0(?:\\.\\d{0,3})?|1(?:\\.0{0,3})?))?$`)

export const isLanguageTag = (value: unknown): value is string =>
  typeof value === "string" && tagPattern.test(value)

interface Range {
  readonly range: string
  readonly weight: number
}

/** The well-formed ranges, the most wanted first. */
const rangesIn = (header: string): ReadonlyArray<Range> =>
  header
    .slice(0, maxHeaderLength)
    .toLowerCase()
    .split(",", maxRanges)
    .flatMap((part) => {
      const [, range, weight = "1"] = rangePattern.exec(part.trim()) ?? []
      return range === undefined ? [] : [{ range, weight: Number(weight) }]
    })
    .sort((a, b) => b.weight - a.weight)

const covers = (range: string, language: string): boolean =>
  range === "*" || `${language.toLowerCase()}-`.startsWith(`${range}-`)

/** "de-ch-1996" gives itself, "de-ch" and "de". */
const shortenings = (range: string): ReadonlyArray<string> =>
  range.split("-").map((_, index, subtags) => subtags.slice(0, subtags.length - index).join("-"))

/** The script that a tag is written in, such as "Hans" for "zh-CN" and "Hant" for "zh-TW". */
const scriptOf = (language: string): string | undefined =>
  orUndefined(() => new Intl.Locale(language).maximize().script)

/**
 * The available languages that an `Accept-Language` value accepts, the best first. A range finds its
 * own tag and the shorter ones (RFC 4647 lookup), and then the tags that they are a prefix of. Of those,
 * the ones in the range's own script come first.
 */
export const acceptedLanguages = (
  header: string | undefined,
  available: ReadonlyArray<string>
): ReadonlyArray<string> => {
  const ranges = rangesIn(header ?? "")
  // The longest range that covers a language decides whether it is refused.
  const open = available.filter(
    (language) =>
      ranges.filter(({ range }) => covers(range, language)).sort((a, b) => b.range.length - a.range.length)[0]
        ?.weight !== 0
  )
  const found = ranges.flatMap(({ range, weight }) => {
    const tags = weight === 0 ? [] : shortenings(range)
    const matches = [
      ...tags.flatMap((each) => open.filter((language) => language.toLowerCase() === each)),
      ...tags.flatMap((each) => open.filter((language) => covers(each, language)))
    ]
    const script = matches.length > 1 ? scriptOf(range) : undefined
    return script === undefined
      ? matches
      : [...matches.filter((each) => scriptOf(each) === script), ...matches]
  })
  return [...new Set(found)]
}
