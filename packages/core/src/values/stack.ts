// Hardened runtimes freeze `Error`, and some engines have no such setting.
const canSkipStacks = Object.getOwnPropertyDescriptor(Error, "stackTraceLimit")?.writable === true

/** Records the stack below the latest call of `above`. Capturing and formatting both cost by the frame, so `most` can limit them. */
export const captureStack = (above: Function, most: number = Infinity): StackHolder => {
  if (typeof Error.captureStackTrace !== "function") return new Error()
  const holder = {}
  const limit = Error.stackTraceLimit
  const isLowered = canSkipStacks && most < limit
  if (isLowered) Error.stackTraceLimit = most
  try {
    Error.captureStackTrace(holder, above)
  } finally {
    if (isLowered) Error.stackTraceLimit = limit
  }
  return holder
}

/** A native error of the given class, made without its constructors and without a stack. */
export const stacklessError = (target: Function, message: string): Error => {
  if (!canSkipStacks) return Reflect.construct(Error, [message], target)
  const limit = Error.stackTraceLimit
  // With a limit that is not a number, V8 skips the stack walk altogether.
  Error.stackTraceLimit = undefined as unknown as number
  try {
    return Reflect.construct(Error, [message], target)
  } finally {
    Error.stackTraceLimit = limit
  }
}

/** Holds a stack that the engine formats only when it is read. */
export interface StackHolder {
  readonly stack?: string | undefined
}
