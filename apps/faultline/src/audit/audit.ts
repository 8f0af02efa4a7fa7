/** Runs every rule over a project. */
import * as Effect from "effect/Effect"
import { relative } from "node:path"
import type { FileFailure } from "../failures.ts"
import { shortPath } from "../io/expand.ts"
import { count } from "../io/output.ts"
import { groupBy } from "../maps.ts"
import { callableOf } from "../source/functions.ts"
import { handlersAt } from "../source/handlers.ts"
import { type Gather, type Project, readProject } from "../source/project.ts"
import type { Selection } from "../source/select.ts"
import { isFunction } from "../source/syntax.ts"
import { type Drop, droppedCause } from "./droppedCause.ts"
import { edgeFindings, type Mark, markAt } from "./edges.ts"
import { type Finding, finding, impacts, type IsSilenced, silencesIn } from "./Finding.ts"
import { type Fix, fixOf } from "./fix.ts"
import { distinctFlows, errorParameters, type Flow, flowsIn } from "./foreignText.ts"
import { unhandledFork } from "./forks.ts"
import { fieldFindings, flowFinding, ownTags } from "./leaks.ts"

export interface Audit {
  readonly project: Project
  readonly fixes: ReadonlyArray<Fix>
  /** Worst first, then by file and line, with paths from the working folder. */
  readonly findings: ReadonlyArray<Finding>
  readonly silenced: number
}

const isTest = (file: string): boolean =>
  /\.(test|spec)\.[^./\\]+$|(^|[/\\])__tests__[/\\]/.test(relative(".", file))

/** One finding for each helper, with its uses. A helper outside the chosen files is reported where it is used. */
const gatherAtHelpers = (drops: ReadonlyArray<Drop>, chosen: ReadonlySet<string>): ReadonlyArray<Finding> => {
  const groups = groupBy(drops, ({ atHelper: at, found }) =>
    at && chosen.has(at.file) ? `${at.file}\n${at.line}\n${at.subject}` : found
  )
  return [...groups].map(([key, group]) => {
    const { atHelper, found } = group.find((each) => each.found.impact === "lost") ?? group[0]
    if (typeof key !== "string") return found
    const uses = group.map(({ found: { file, line, subject } }) => ({ file: shortPath(file), line, subject }))
    return { ...atHelper!, message: `${atHelper!.message} It has ${count(uses.length, "use")}.`, uses }
  })
}

const byRank = (a: Finding, b: Finding): number =>
  impacts.indexOf(a.impact) - impacts.indexOf(b.impact) ||
  (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1)

export const auditProject = Effect.fnUntraced(function* (
  selection: Selection
): Effect.fn.Return<Audit, FileFailure> {
  const drops: Array<Drop & { readonly fix: Fix | undefined }> = []
  const forks: Array<Finding> = []
  const flows: Array<Flow> = []
  const marks: Array<Mark> = []
  const silences = new Map<string, IsSilenced>()

  const gather: Gather = (source, isChosen) => {
    if (isChosen) silences.set(source.file, silencesIn(source))
    return (node, scope) => {
      const mark = markAt(scope, node)
      if (mark !== undefined) marks.push(mark)
      if (!isChosen) return
      const fork = unhandledFork(scope, node)
      if (fork !== undefined) forks.push(fork)
      const errors = errorParameters(node)
      if (isFunction(node) && errors.length > 0) flows.push(...flowsIn(callableOf(scope, node), errors, []))
      for (const handler of handlersAt(scope, node)) {
        const drop = droppedCause(handler)
        if (drop !== undefined) drops.push({ ...drop, fix: fixOf(source, handler) })
        flows.push(...flowsIn(handler.run, [handler.run.params[0]], handler.tags))
      }
    }
  }

  const project = yield* readProject(selection, gather, (file) => !isTest(file))
  const own = ownTags(project)
  const isReported = (found: Finding | undefined): boolean => !found || !silences.get(found.file)?.(found)
  const reported = drops.filter(({ atHelper, found }) => isReported(found) && isReported(atHelper))
  const all = [
    ...project.classes.flatMap((error) =>
      project.chosen.has(error.file) ? fieldFindings(project, error) : []
    ),
    ...distinctFlows(flows).flatMap(
      (flow) => (project.chosen.has(flow.file) && flowFinding(project, own, flow)) || []
    ),
    ...gatherAtHelpers(reported, project.chosen),
    ...forks,
    ...edgeFindings(project.names, marks).filter(({ file }) => project.chosen.has(file)),
    ...project.unread.map(({ fault, file, line }) =>
      finding("unreadable", {
        file,
        line,
        message: `The file was not audited, because ${fault}.`,
        subject: "the file"
      })
    )
  ]
  const findings = all
    .filter(isReported)
    .map((found) => ({ ...found, file: shortPath(found.file) }))
    .sort(byRank)
  const silenced = all.length - findings.length + drops.length - reported.length
  return { project, fixes: reported.flatMap(({ fix }) => fix ?? []), findings, silenced }
})
