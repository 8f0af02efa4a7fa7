/** Translates a problem's texts into the language that the caller accepts. */
import { checkOverrides, defaultLimits, type Problem } from "../../model/index.ts"
import { cut, orUndefined, present } from "../../values/index.ts"

/** Only this much of an `Accept-Language` header is read. Browsers send far less. */
const maxHeaderLength = 1024
const maxRanges = 16

const tag = "[a-z]{1,8}(?:-[a-z0-9]{1,8})*"
const tagPattern = /* @__PURE__ */ new RegExp(`^${tag}$`, "i")
const rangePattern = /* @__PURE__ */ new RegExp(
  `^(\\*|${tag})(?:[ \\t]*;[ \\t]*q=(0(?:\\.\\d{0,3})?|1(?:\\.0{0,3})?))?$`
)

const isLanguageTag = (value: unknown): value is string => typeof value === "string" && tagPattern.test(value)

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

/** A problem's texts in one language. What is left out stays as it was declared. */
export interface Wording {
  readonly title?: string | undefined
  /** It receives the problem as the caller gets it, so it has nothing to leak. */
  readonly detail?: ((problem: Problem) => string | undefined) | undefined
  readonly hints?: ReadonlyArray<string> | undefined
}

/** The wordings of one code, by language tag. A mask has the code of its kind, such as "internal". */
export interface Translation {
  readonly code: string
  readonly languages: Readonly<Record<string, Wording>>
}

export interface TranslateOptions {
  readonly translations?: ReadonlyArray<Translation> | undefined
  /** The language that reasons are declared in, and so the fallback. The default is `"en"`. */
  readonly language?: string | undefined
}

interface Translated {
  readonly problem: Problem
  readonly language: string
}

export type Translator = (problem: Problem, acceptLanguage: string | undefined) => Translated

const checkTag = (language: string): void => {
  if (!isLanguageTag(language))
    throw new TypeError(
      `${JSON.stringify(language)} is not a language tag. Write one such as "de" or "pt-BR".`
    )
}

/** `undefined` if the wording throws or gives no text, so that the next language has its turn. */
const reword = (problem: Problem, { detail, hints, title }: Wording): Problem | undefined =>
  orUndefined(() => {
    const text: unknown = (problem.detail === undefined ? undefined : detail?.(problem)) ?? problem.detail
    if (text !== undefined && typeof text !== "string") return undefined
    const shown = text === undefined ? undefined : cut(text, defaultLimits.string)
    return present<Problem>({
      ...problem,
      title: title ?? problem.title,
      detail: shown,
      hints: hints ?? problem.hints
    })
  })

/** Chooses each problem's language by `Accept-Language`. It throws at once if a translation is not valid. */
export const makeTranslator = ({ language = "en", translations = [] }: TranslateOptions): Translator => {
  checkTag(language)
  const byCode = new Map<string, Map<string, Wording>>()
  for (const { code, languages } of translations) {
    const wordings = byCode.get(code) ?? new Map<string, Wording>([[language, {}]])
    byCode.set(code, wordings)
    for (const [tag, wording] of Object.entries(languages)) {
      checkTag(tag)
      const fault = checkOverrides({ title: wording.title, hints: wording.hints })
      if (fault !== undefined) throw new TypeError(`In the "${tag}" translation of ${code}, ${fault}`)
      wordings.set(tag, wording)
    }
  }
  return (problem, acceptLanguage) => {
    const wordings = byCode.get(problem.code)
    if (wordings === undefined) return { problem, language }
    for (const tag of acceptedLanguages(acceptLanguage, [...wordings.keys()])) {
      const reworded = reword(problem, wordings.get(tag) ?? {})
      if (reworded !== undefined) return { problem: reworded, language: tag }
    }
    return { problem, language }
  }
}
