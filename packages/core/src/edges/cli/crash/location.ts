import { realpathSync, statSync } from "node:fs"
import { isAbsolute, relative, sep } from "node:path"
import { fileURLToPath } from "node:url"
import { orUndefined, parseCallSite } from "../../../values/index.ts"
import type { Person } from "./machine.ts"

/** Where a program runs. Without a root, only its dependencies have locations. */
export interface Machine {
  readonly root: string | undefined
  readonly person: Person
}

const real = (path: string): string => orUndefined(() => realpathSync(path)) ?? path

const within = (directory: string, path: string): string | undefined => {
  const inner = relative(real(directory), path)
  return inner === ".." || inner.startsWith(`..${sep}`) || isAbsolute(inner) ? undefined : inner
}

const projectPath = (path: string, { person, root }: Machine): string | undefined => {
  const inner = root === undefined ? undefined : within(root, path)
  const dependency = (inner === undefined ? path : `${sep}${inner}`).split(`${sep}node_modules${sep}`)
  if (dependency.length > 1) return `node_modules${sep}${dependency.at(-1)}`
  // If the home directory is inside the root, even a relative path would show the user's name.
  const fromHome = person.home === undefined ? undefined : within(person.home, path)
  return inner !== undefined && fromHome !== undefined && fromHome.length < inner.length ? fromHome : inner
}

/**
 * A stack line as a location inside the project or a dependency, without the function's name.
 * A stack is foreign text that a message can forge, so only a file that exists counts.
 */
export const projectLocation = (line: string, site: Machine): string | undefined =>
  orUndefined(() => {
    const { file, location } = parseCallSite(line)
    const path = file.startsWith("file:") ? fileURLToPath(file) : file
    if (!isAbsolute(path) || !statSync(path).isFile()) return undefined
    const shown = projectPath(real(path), site)
    if (shown === undefined) return undefined
    const segments = shown.split(sep).map((segment) => (segment === site.person.name ? "(user)" : segment))
    return `${segments.join("/")}${location.slice(file.length)}`
  })
