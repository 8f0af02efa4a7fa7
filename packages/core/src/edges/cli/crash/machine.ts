import { orUndefined } from "../../../values/index.ts"

import { existsSync, realpathSync } from "node:fs"
import { homedir, userInfo } from "node:os"
import { dirname, join, parse } from "node:path"

/** The script that the process started with, behind any link that a package manager made. */
export const entryScript = (): string | undefined => {
  const script = process.argv[1]
  return script === undefined ? undefined : (orUndefined(() => realpathSync(script)) ?? script)
}

/** The nearest directory above a file that has a package.json, or else the file's own. */
export const packageOf = (file: string): string => {
  for (let directory = dirname(file); directory !== dirname(directory); directory = dirname(directory)) {
    if (existsSync(join(directory, "package.json"))) return directory
  }
  return dirname(file)
}

export interface Person {
  readonly home: string | undefined
  readonly name: string | undefined
}

export const currentPerson = (): Person => {
  const home = orUndefined(homedir)
  return {
    home: home && home !== parse(home).root ? home.replace(/[\\/]$/, "") : undefined,
    name: orUndefined(() => userInfo().username) || process.env.USER || undefined
  }
}

/** Bun and Deno also give a version of Node: the one that they imitate. */
export const currentRuntime = (): { readonly name: string; readonly version: string } => {
  const name = ["bun", "deno"].find((each) => process.versions[each] !== undefined) ?? "node"
  return { name, version: process.versions[name] ?? "" }
}
