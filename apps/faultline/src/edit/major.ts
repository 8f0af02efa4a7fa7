/** Finds which major of Effect a file is written for, and what its package lacks. */
import { dirname, join } from "node:path"
import { memoizeBy } from "#core/values"
import { shortPath } from "../io/expand.ts"
import { jsonIfAny, type Package, type Packages, recordOf, upwards } from "../source/packages.ts"
import { pnpmWorkspaceIn } from "../source/select.ts"

export type Major = 3 | 4

export interface EffectVersion {
  readonly major: Major
  /** As installed or as the manifest asks for it, such as `3.14.16`. */
  readonly version: string
}

const parseVersion = (range: unknown): EffectVersion | undefined => {
  const [version, major] =
    (typeof range === "string" && /^[\s^~=>v]*(([34])(?!\d)[\w.-]*)[^|]*$/.exec(range)?.slice(1)) || []
  return version === undefined ? undefined : { major: Number(major) as Major, version }
}

/** The range that a package asks of a dependency, in any of its lists. */
const rangeOf = ({ manifest }: Package, name: string): string | undefined =>
  ["dependencies", "devDependencies", "peerDependencies"]
    .map((list) => recordOf(manifest[list])[name])
    .find((range) => typeof range === "string")

/** The ranges that a package gives Effect: its own, an override, or that of its workspace's catalog. */
const rangesIn = (each: Package, catalog: string | undefined): ReadonlyArray<unknown> => {
  const { overrides, pnpm, resolutions, workspaces } = each.manifest
  const yaml = pnpmWorkspaceIn(each.folder)
  const catalogs = [each.manifest, recordOf(workspaces), yaml].map((holder) =>
    catalog === undefined ? holder.catalog : recordOf(holder.catalogs)[catalog]
  )
  const lists = [recordOf(pnpm).overrides, overrides, resolutions, ...catalogs, yaml.overrides]
  return [rangeOf(each, "effect"), ...lists.map((list) => recordOf(list).effect)]
}

/** The nearest folder decides, and there the installed version counts before the manifest. */
export const effectVersionIn = memoizeBy((packages: Packages, start: string): EffectVersion | undefined => {
  const around = packages.around(start)
  const asked = around.map((each) => rangeOf(each, "effect")).find(Boolean)
  const catalog = /^catalog:(?!default$)(.+)/.exec(asked ?? "")?.[1]
  const found = upwards(start)
    .flatMap((folder) => [
      jsonIfAny(join(folder, "node_modules/effect/package.json"))?.version,
      ...around.filter((each) => each.folder === folder).flatMap((each) => rangesIn(each, catalog))
    ])
    .map(parseVersion)
    .find(Boolean)
  // Effect 4 has no package @effect/platform.
  const hasPlatform = around.some((each) => rangeOf(each, "@effect/platform") !== undefined)
  return found ?? (hasPlatform ? { major: 3, version: "3" } : undefined)
})

/** Whether Faultline needs a later Effect than this one: 3.18, or the release of 4.0.0. */
const isTooOld = ({ major, version }: EffectVersion): boolean =>
  major === 3 ? Number(version.split(".")[1]) < 18 : version.startsWith("4.0.0-")

/** What the package of a file needs before the file can import Faultline. */
export const stepsFor = (
  packages: Packages,
  file: string,
  effect: EffectVersion | undefined
): ReadonlyArray<string> => {
  const around = packages.around(dirname(file))
  const place = around[0] === undefined ? "the project" : shortPath(`${around[0].folder}/package.json`)
  const isInstalled = around.some((each) => rangeOf(each, "faultline") !== undefined)
  return [
    ...(isInstalled ? [] : [`Add faultline to ${place}.`]),
    ...(effect && isTooOld(effect)
      ? [`Upgrade Effect from ${effect.version} to ${effect.major === 3 ? "3.18" : "4.0.0"} or later.`]
      : [])
  ]
}
