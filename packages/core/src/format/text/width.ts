import { eastAsianWidth } from "get-east-asian-width"

// Not Intl.Segmenter, whose time grows with the square of the text's length.
const cluster = /\p{RI}{2}|.(?:\p{M}|\p{EMod}|[\u1160-\u11ff]|\u200d\p{ExtPict})*/gsu

/** What a terminal draws as one character each: a base with its marks, a flag, a joined emoji. */
export const clustersOf = (text: string): ReadonlyArray<string> => text.match(cluster) ?? []

const clusterWidth = (text: string): number => {
  if (/^(?!\xad)[\p{Mn}\p{Me}\p{Cf}]/u.test(text)) return 0
  if (/^\p{RI}{2}|^\p{Emoji}\ufe0f/u.test(text)) return 2
  return eastAsianWidth(text.codePointAt(0) ?? 0) + (text.match(/(?!^)\p{Mc}/gu)?.length ?? 0)
}

/** The columns that a text without control characters takes in a terminal. */
export const widthOf = (text: string): number =>
  /[^ -~]/.test(text) ? clustersOf(text).reduce((sum, each) => sum + clusterWidth(each), 0) : text.length
