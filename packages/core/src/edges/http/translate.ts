import { checkOverrides, type Problem } from "../../model/index.ts"
import { cut, orUndefined, present } from "../../values/index.ts"
import { acceptedLanguages, isLanguageTag } from "./language.ts"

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

export interface Translated {
  readonly problem: Problem
  readonly language: string
}

export type Translator = (problem: Problem, acceptLanguage: string | undefined) => Translated

const maxDetailBytes = 8 * 1024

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
    const shown = text === undefined ? undefined : cut(text, maxDetailBytes)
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
