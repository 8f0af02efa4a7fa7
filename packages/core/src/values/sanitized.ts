const sanitized = new WeakSet<object>()

/** Marks an object that holds only the operator's view, so that no guard works on it again. */
export const markSanitized = <A extends object>(value: A): A => {
  sanitized.add(value)
  return value
}

export const isSanitized = (value: object): boolean => sanitized.has(value)
