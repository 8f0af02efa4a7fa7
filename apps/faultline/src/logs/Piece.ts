/** Room for the largest snapshot, escaped by a logger and again by a container's wrapper. */
export const maxPieceLength: number = 4 * 1024 * 1024

/** One thing that a program logged, or a part of a large export, and the lines of the file that it took. */
export interface Piece {
  readonly text: string
  readonly line: number
  readonly lines: number
  /** Why something is lost here, whatever the text holds. */
  readonly fault?: string | undefined
  /** Whether it is a row of a CSV file that may hold nothing but a message. */
  readonly isRow?: boolean
}

/** Takes text as it comes. */
export interface TextSink {
  readonly write: (text: string) => void
  readonly end: () => void
}

export const lineBreaksIn = (text: string, from: number, to: number): number => {
  const stretch = text.slice(from, to)
  let breaks = 0
  for (let at = stretch.indexOf("\n"); at >= 0; at = stretch.indexOf("\n", at + 1)) breaks++
  return breaks
}
