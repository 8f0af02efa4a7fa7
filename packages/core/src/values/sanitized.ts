import { makeSlot } from "./slot.ts"

const sanitized = /* @__PURE__ */ makeSlot<string>()

/**
 * Marks an object that holds only the operator's view, so that no guard works on it again.
 * `summary` is a text that was made from it alone, and is logged beside it.
 */
export const markSanitized = <A extends object>(value: A, summary: string = ""): A => {
  sanitized.fill(value, summary)
  return value
}

export const isSanitized = (value: object): boolean => sanitized.get(value) !== undefined

export const summaryOfSanitized = (value: object): string | undefined => sanitized.get(value)
