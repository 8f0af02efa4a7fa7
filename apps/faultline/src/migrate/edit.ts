/** Changes to a text, by offset. Whatever they do not cover stays as it is. */
export interface Edit {
  readonly start: number
  readonly end: number
  readonly text: string
}

export const replace = (start: number, end: number, text: string): Edit => ({ start, end, text })

export const insert = (at: number, text: string): Edit => replace(at, at, text)

/** The edits must not overlap. Two at one offset apply in the order given. */
export const applyEdits = (text: string, edits: ReadonlyArray<Edit>): string => {
  let position = 0
  let result = ""
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < position) throw new Error("one error class is declared inside another")
    result += text.slice(position, edit.start) + edit.text
    position = edit.end
  }
  return result + text.slice(position)
}
