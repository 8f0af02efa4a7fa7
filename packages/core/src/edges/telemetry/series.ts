import { other } from "./LogBudget.ts"

/** Codes can come from outside, and each series costs memory here and money in a metrics backend. */
export const maxSeries = 1_000

/** Gives one series for each code and boundary. Past the limit, new codes share the boundary's `_OTHER`. */
export const boundedSeries = <A>(
  make: (code: string, boundary: string) => A
): ((code: string, boundary: string) => A) => {
  const byBoundary = new Map<string, Map<string, A>>()
  let size = 0
  return function seriesOf(code, boundary): A {
    const byCode = byBoundary.get(boundary)
    const known = byCode?.get(code)
    if (known !== undefined) return known
    if (size >= maxSeries && code !== other) return seriesOf(other, boundary)
    // Boundaries are few, unless a caller makes their names up.
    if (size >= maxSeries + 32 && boundary !== other) return seriesOf(other, other)
    const series = make(code, boundary)
    byBoundary.set(boundary, (byCode ?? new Map<string, A>()).set(code, series))
    size++
    return series
  }
}
