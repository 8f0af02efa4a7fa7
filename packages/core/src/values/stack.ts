import { maxTextLength } from "./limits.ts"
import { memoizeText } from "./memoize.ts"
import { peek } from "./properties.ts"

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

const maxLines = 1000
/** The longest stack whose frames are cached. */
const maxRemembered = 4096
/** How much of each end of a message is compared, to find the message in a stack. */
const sampleLength = 256

const indent = "    at "
/** How a V8 frame ends: with a place in a file, or with a marker such as `<anonymous>`. */
const position = /(?:(?:[./\\]|node:)[^:]*:\d+:\d+|:0x[\da-f]+|<anonymous>|\(native|\(index \d+)\)?$/

/** The first run of V8 frames among the lines. */
const v8Frames = (lines: ReadonlyArray<string>): Array<string> => {
  const frames: Array<string> = []
  for (const line of lines) {
    if (!line.startsWith(indent)) break
    if (position.test(line.slice(-128))) frames.push(line.slice(indent.length))
  }
  return frames
}

/**
 * A burst of failures repeats a few stacks, so each is parsed once. The result is frozen, which tells later
 * steps that they may remember it too. Together they save 5% of a failing request.
 */
const rememberedFrames = /* @__PURE__ */ memoizeText(
  (text) => Object.freeze(v8Frames(text.split("\n"))),
  maxRemembered
)

const framesIn = (text: string): ReadonlyArray<string> =>
  text.length > maxRemembered ? v8Frames(text.split("\n", maxLines)) : rememberedFrames(text)

/** Where the message ends in a V8 stack, or -1 if the stack was formatted with another one. */
const endOfMessage = (stack: string, message: string): number => {
  const start = stack.slice(0, 16 * sampleLength).indexOf(`: ${message.slice(0, sampleLength)}`)
  const end = start + 2 + message.length
  const fits = start >= 0 && stack.endsWith(message.slice(-sampleLength), end)
  return fits && (end === stack.length || stack.startsWith(`\n${indent}`, end)) ? end : -1
}

/** Where the first line ends in the V8 stack of an error without a message, or -1 if that line is more than a name. */
const endOfName = (stack: string): number => /^\w{1,128}(?=\n {4}at )/.exec(stack)?.[0].length ?? -1

/** Without a message to go by, the frames are the last run of lines that look like them. */
const lastFrames = (stack: string): Array<string> => {
  const lines = stack.slice(-maxTextLength).trimEnd().split("\n").slice(1)
  const run = lines.slice(lines.findLastIndex((line) => !line.startsWith(indent)) + 1)
  return v8Frames(run.slice(-maxLines))
}

/** JavaScriptCore and SpiderMonkey write `name@file:line:column`, and no message. */
const atSignFrames = (stack: string, name: unknown): Array<string> => {
  const lines = stack.slice(0, maxTextLength).split("\n", maxLines)
  if (lines[0] === name || /:(?: |$)/.test(lines[0] ?? "")) return []
  return lines.flatMap((line) => {
    const at = line.indexOf("@")
    const place = line.slice(at + 1)
    if (at < 0 || !/:\d+$|^\[native code]$/.test(place.slice(-24))) return []
    return at === 0 ? place : `${line.slice(0, at)} (${place})`
  })
}

/** The call sites of a stack, innermost first, as `name (file:line:column)`. The message is never among them. */
export const stackLines = (holder: unknown): ReadonlyArray<string> => {
  const stack = peek(holder, "stack")
  if (typeof stack !== "string") return []
  const given = peek(holder, "message")
  const message = typeof given === "string" ? given : ""
  const end = message === "" ? endOfName(stack) : endOfMessage(stack, message)
  if (end >= 0) return framesIn(stack.slice(end + 1, end + maxTextLength))
  const quoted = message.slice(-maxTextLength)
  const frames = lastFrames(stack)
  if (frames.length > 0) return frames.filter((frame) => !quoted.includes(frame))
  return quoted.includes("@") && stack.slice(0, maxTextLength).includes(message)
    ? []
    : atSignFrames(stack, peek(holder, "name"))
}

export interface CallSite {
  readonly name: string
  readonly file: string
  /** `file:line:column` */
  readonly location: string
}

/** Splits a stack line, `name (file:line:column)` or a bare location. */
export const parseCallSite = (line: string): CallSite => {
  const open = line.endsWith(")") ? line.indexOf(" (") : -1
  const location = (open < 0 ? line : line.slice(open + 2, -1)).replace(/^async /, "")
  return {
    name: open < 0 ? "" : line.slice(0, open).replace(/^async /, ""),
    file: location.replace(/(:\d{1,9}){1,2}$/, ""),
    location
  }
}

/** Where Faultline's own sources are when they run from a workspace, outside any node_modules. */
const ownSources = /[\\/](packages|dist)[\\/](core|shared|effect|effect-v3)[\\/](src|shared)[\\/]/

let ownFile: string | undefined

/** An application's workspace may have folders of the same names, so they count only beside this very file. */
const isOwnSource = (file: string): boolean => {
  const at = file.search(ownSources)
  if (at < 0) return false
  ownFile ??= parseCallSite(stackLines(captureStack(captureStack, 1))[0] ?? "").file
  return ownFile.search(ownSources) === at && ownFile.startsWith(file.slice(0, at))
}

/** Whether a call site is in the application's own code, and not in the runtime or a dependency. */
export const isApplication = ({ file, location }: CallSite): boolean =>
  file !== location && !/^(node|bun|ext|internal):|[\\/]node_modules[\\/]/.test(file) && !isOwnSource(file)

const firstSites = new WeakMap<ReadonlyArray<string>, CallSite | undefined>()

/** The innermost call site in the application's own code. */
export const applicationSite = (stack: ReadonlyArray<string>): CallSite | undefined => {
  if (stack.length === 0 || firstSites.has(stack)) return firstSites.get(stack)
  const line = stack.find((line) => isApplication(parseCallSite(line)))
  const site = line === undefined ? undefined : parseCallSite(line)
  if (Object.isFrozen(stack)) firstSites.set(stack, site)
  return site
}

export const locationOf = (stack: ReadonlyArray<string>): string | undefined =>
  applicationSite(stack)?.location

const runtimeFiles =
  /^(node|bun|ext|internal):|[\\/]node_modules[\\/](effect|faultline|@effect[\\/](cli|platform|rpc|sql)[\w-]*)[\\/]/

const withoutRuntimeOf = new WeakMap<ReadonlyArray<string>, ReadonlyArray<string>>()

/** The stack without the frames of Effect, Faultline and the runtime, which lie under every failure. */
export const withoutRuntime = (stack: ReadonlyArray<string>): ReadonlyArray<string> => {
  const known = stack.length === 0 ? stack : withoutRuntimeOf.get(stack)
  if (known !== undefined) return known
  const kept: Array<string> = []
  let isKept = false
  for (const line of stack.toReversed()) {
    const { file, location } = parseCallSite(line)
    // A built-in function, such as `JSON.parse`, has no file, and goes with its caller.
    if (file !== location) isKept = !runtimeFiles.test(file) && !isOwnSource(file)
    if (isKept) kept.push(line)
  }
  kept.reverse()
  if (Object.isFrozen(stack)) withoutRuntimeOf.set(stack, Object.freeze(kept))
  return kept
}

/** The two nearest callers of a running function. */
export const callersOf = (running: Function): ReadonlyArray<CallSite> =>
  stackLines(captureStack(running, 2)).map(parseCallSite)
