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

export interface Caller {
  readonly name: unknown
  readonly file: unknown
}

interface CallSite {
  getFunctionName(): unknown
  getFileName(): unknown
}

/** The two nearest callers of a running function, without formatting a stack. Outside V8 there are none. */
export const callersOf = (running: Function): ReadonlyArray<Caller> => {
  if (!canSkipStacks) return []
  // oxlint-disable-next-line unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error
  try {
    Error.stackTraceLimit = 2
    Error.prepareStackTrace = (_, sites) => sites
    const sites = captureStack(running).stack as unknown as ReadonlyArray<CallSite>
    return sites.map((site) => ({ name: site.getFunctionName(), file: site.getFileName() }))
  } catch {
    return []
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  }
}
