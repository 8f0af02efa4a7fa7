const maxEntries = 512

/** A slice of a string keeps the whole of it alive, and that may hold a secret. */
const detached = (text: string): string => JSON.parse(JSON.stringify(text)) as string

/** Remembers the results for texts that a program repeats, up to `maxLength` characters. It starts anew when it is full. */
export const memoizeText = <A extends {}>(
  f: (text: string) => A,
  maxLength: number
): ((text: string) => A) => {
  const results = new Map<string, A>()
  return (text) => {
    if (text.length > maxLength) return f(text)
    let result = results.get(text)
    if (result === undefined) {
      if (results.size >= maxEntries) results.clear()
      const own = detached(text)
      results.set(own, (result = f(own)))
    }
    return result
  }
}
