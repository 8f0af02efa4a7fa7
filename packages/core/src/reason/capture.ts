/** How much of the stack a new reason records. */
import { occurrenceOf } from "../context/index.ts"
import { type Definition, isDeclaredMasked, type Settings } from "../model/index.ts"
import { captureStack, isInstance, type StackHolder } from "../values/index.ts"

/** The place where a reason is made, and one more in case that is a factory. */
const locationFrames = 2

let isOverStack = false

/** Whether the source has a stack. A foreign error's `stack` is not read, since reading it formats it. */
const hasStack = (source: unknown): boolean => {
  const occurrence = occurrenceOf(source)
  return occurrence === undefined ? isInstance(source, Error) : occurrence.stack !== undefined
}

/** Calls an error mapper. If the source has a stack already, the new reason records only the line where it is made. */
export const callMapper = (mapper: (error: never) => unknown, source: unknown): unknown => {
  const before = isOverStack
  isOverStack = hasStack(source)
  try {
    return mapper(source as never)
  } finally {
    isOverStack = before
  }
}

/** Makes a reason with its whole stack, for a caller that is itself several calls away from the application. */
export const withWholeStack = (make: () => object): object => callMapper(make, undefined) as object

/** The stack below the constructor of `target`, if the settings want one for this reason. */
export const stackFor = (
  target: Function,
  definition: Definition,
  { capture }: Settings
): StackHolder | undefined => {
  if (capture === "all") return captureStack(target)
  if (capture === "none" || !isDeclaredMasked(definition)) return undefined
  return captureStack(target, isOverStack ? locationFrames : Infinity)
}
