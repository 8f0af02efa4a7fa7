/** Derives a reason's code and title from its tag. */
import { basename } from "node:path"
import { kindOfTag, wordsOf } from "../source/kindOf.ts"

/** A tag's words, without its namespace, and without a closing "Error" that adds nothing. */
const phraseOf = (tag: string): ReadonlyArray<string> => {
  const words = wordsOf(tag.split(/[./:]/).findLast((part) => wordsOf(part).length > 0) ?? "Error")
  const isPadded =
    words.length > 2 && /^(error|exception)$/i.test(words.at(-1)!) && kindOfTag(tag) !== undefined
  return isPadded ? words.slice(0, -1) : words
}

export const titleOf = (tag: string): string => {
  const text = phraseOf(tag)
    .map((word) =>
      word.length > 1 && word === word.toUpperCase() && /\p{Ll}/u.test(tag) ? word : word.toLowerCase()
    )
    .join(" ")
  return text.charAt(0).toUpperCase() + text.slice(1)
}

const maxCodeLength = 63

const snake = (words: ReadonlyArray<string>, length: number): string =>
  words
    .join("_")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^a-z0-9_]/g, "")
    .replace(/_+/g, "_")
    .replace(/^[^a-z]+/, "")
    .slice(0, length)
    .replace(/_$/, "")

/** `<package>.<tag>`, with the file's name or a number in it where that code is taken. It adds the code to `taken`. */
export const takeCode = (taken: Set<string>, tag: string, packageName: string, file: string): string => {
  const prefix = snake(wordsOf(packageName.replace(/^@.*\//, "")), 20) || "app"
  const module = snake(wordsOf(basename(file).replace(/\..*/, "")), 12) || "module"
  const codeWith = (head: string, tail: string): string =>
    `${head}.${snake(phraseOf(tag), maxCodeLength - head.length - tail.length - 1) || "error"}${tail}`
  let code = codeWith(prefix, "")
  // After a few tries the number jumps past all codes so far, so many classes of one name stay quick.
  for (let attempt = 1; taken.has(code); attempt += attempt < 9 ? 1 : taken.size)
    code = codeWith(`${prefix}.${module}`, attempt === 1 ? "" : `_${attempt}`)
  taken.add(code)
  return code
}
