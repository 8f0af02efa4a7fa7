import { type Report, stateOf } from "../../context/index.ts"
import { expose } from "../../expose/index.ts"
import type { Exposure, RenderOptions } from "../../model/index.ts"
import { render } from "../../render/index.ts"
import { unwrap } from "../../report/index.ts"
import { readSnapshot } from "../../snapshot/index.ts"
import { isError, passes, peek } from "../../values/index.ts"
import { withSourceLines } from "./sourceLines.ts"
import { exposureBehind } from "./standIns.ts"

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
