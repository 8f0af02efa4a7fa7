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

/** Whether a call site is in the application's own code, and not in the runtime or a dependency. */
export const isApplication = ({ file, location }: CallSite): boolean =>
  file !== location &&
  !/^(node|bun|ext|internal):|[\\/]node_modules[\\/]/.test(file) &&
  !ownSources.test(file)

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
