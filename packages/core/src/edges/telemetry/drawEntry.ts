/** Draws the failures of a log entry for development, with the source lines of a crash. */
import { type Report, stateOf } from "../../context/index.ts"
import { expose } from "../../expose/index.ts"
import { takeExcerpt } from "../../foreign/index.ts"
import {
  excerptName,
  type ExposedChain,
  type Exposure,
  type RenderOptions,
  type Settings
} from "../../model/index.ts"
import { render } from "../../render/index.ts"
import { unwrap } from "../../report/index.ts"
import { makeScrubber } from "../../scrub/index.ts"
import { readSnapshot } from "../../snapshot/index.ts"
import { isError, maxInputBytes, orUndefined, passes, peek } from "../../values/index.ts"
import { exposureBehind } from "./standIns.ts"

/** An error can claim any location, so only a script is read. */
const inScript = /^(.+\.[cm]?[jt]sx?):(\d+):(\d+)$/

/** The text of a script, except in production. It throws if there is no such file, or no file system. */
const readScript = (file: string): string | undefined => {
  const { readFileSync, statSync } = process.getBuiltinModule("node:fs")
  const path = file.startsWith("file:") ? new URL(file) : file
  const stats = statSync(path)
  const isShown = process.env.NODE_ENV !== "production" && stats.isFile() && stats.size <= maxInputBytes
  return isShown ? readFileSync(path, "utf8") : undefined
}

/** The lines go under the innermost error that has a location. Another service's errors name files of another machine. */
const withLines = (chain: ExposedChain, { scrub }: Settings): ExposedChain => {
  const remote = chain.links.findIndex(({ service }) => service !== undefined)
  const link = chain.links.slice(0, remote < 0 ? undefined : remote).findLast(({ location }) => location)
  const [, file, line, column] = inScript.exec(link?.location ?? "") ?? []
  const source = file && chain.channel === "defect" ? orUndefined(() => readScript(file)) : undefined
  if (link === undefined || source === undefined) return chain
  const place = { source, file, line: Number(line), column: Number(column) }
  const value = { ...takeExcerpt(place, makeScrubber(scrub, new Set())) }
  const attachments = [...(link.attachments ?? []), { name: excerptName, data: { values: { value } } }]
  return { ...chain, links: chain.links.with(chain.links.indexOf(link), { ...link, attachments }) }
}

const withSourceLines = (exposure: Exposure, settings: Settings): Exposure => ({
  ...exposure,
  failures: (exposure.failures ?? []).map((chain) => withLines(chain, settings))
})

/** The parts of a log entry that are the same on both majors of Effect. */
export interface LogEntry {
  readonly message: ReadonlyArray<unknown>
  readonly annotations: Readonly<Record<string, unknown>>
}

/** The annotations of a boundary's record that the drawn tree shows already. */
const ofRecord = /^(?:report|incident|error\.type|exception\.(?:type|message|stacktrace))$/

/** A `Cause` with several failures arrives as a list of stand-ins, which share one exposure. */
const areOfOneCause = (part: unknown): boolean => {
  const first = exposureBehind(peek(part, 0))
  return first !== undefined && Array.isArray(part) && part.every((each) => exposureBehind(each) === first)
}

/**
 * The entry with each failure in it drawn as a tree: a boundary's record, the entry's `Cause`, and the
 * errors in its message. `reportOf` gives the report of any failure.
 */
export const drawEntry = (
  { annotations, message }: LogEntry,
  cause: unknown,
  reportOf: (failure: unknown) => Report,
  options: RenderOptions
): LogEntry => {
  const { settings } = stateOf(reportOf(undefined))
  const draw = (exposure: Exposure): string =>
    render(withSourceLines(exposure, settings), { ...settings.render, ...options })
  const treeOf = (failure: unknown): string => {
    const report = reportOf(failure)
    return draw(exposureBehind(stateOf(report).failures[0].value) ?? expose(report, "operator"))
  }
  const isFailure = (part: unknown): boolean =>
    passes(part, isError) || areOfOneCause(part) || (unwrap(part, settings)?.length ?? 0) > 0
  const trees = [...message, cause]
    .filter(isFailure)
    .map((part) => treeOf(Array.isArray(part) ? part[0] : part))
  const record =
    peek(annotations.report, "faultline") === undefined ? undefined : readSnapshot(annotations.report)
  const isRecord = record !== undefined && "exposure" in record
  if (isRecord) trees.push(draw(record.exposure))
  const rest = message.filter((part) => !isFailure(part))
  return {
    // A pretty logger puts a leading text on its first line, where a tree would lose its shape.
    message: trees.length === 0 ? message : [...(rest.length === 0 ? [""] : rest), ...trees],
    annotations: Object.fromEntries(
      Object.entries(annotations).filter(([name]) => !isRecord || !ofRecord.test(name))
    )
  }
}
