const screened = new WeakSet<object>()

/** Says that the object holds only the operator's view, so that no guard works on it again. */
export const markScreened = <A extends object>(value: A): A => {
  screened.add(value)
  return value
}

export const isScreened = (value: object): boolean => screened.has(value)
