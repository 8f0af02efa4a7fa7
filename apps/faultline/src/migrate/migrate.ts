/** Works out the new text of every file. It writes nothing. */
import * as Effect from "effect/Effect"
import type { Major } from "../edit/major.ts"
import { rewrite, type Rewritten } from "../edit/rewrite.ts"
import type { FileFailure } from "../failures.ts"
import { fileProgress } from "../io/progress.ts"
import { groupBy } from "../maps.ts"
import type { ErrorClass } from "../source/errorClass.ts"
import { readProject } from "../source/project.ts"
import type { Selection } from "../source/select.ts"
import { keyOf, lineOf } from "../source/syntax.ts"
import { classEdits } from "./classEdits.ts"
import { makePlanner, type Plan } from "./plan.ts"
import { gatherUses, type Place, type Uses } from "./uses.ts"

export interface Conversion extends Rewritten {
  readonly plans: ReadonlyArray<Plan>
}

/** A class that stays as it is. Without a name, it is a whole file. */
export interface Left extends Place {
  readonly name?: string
  readonly why: string
}

export interface Migration {
  readonly changes: ReadonlyArray<Conversion>
  readonly left: ReadonlyArray<Left>
  readonly causeReads: Uses["causeReads"]
  /** The uses of converted classes that now give something else. */
  readonly changedUses: Uses["causeReads"]
  readonly skipped: ReadonlyArray<string>
}

const refusals = {
  "unknown major": "no package.json says which major of Effect it uses. Pass --effect 3 or --effect 4",
  CommonJS: "its file is CommonJS, and Faultline is imported as an ES module"
}

export const migrateProject = Effect.fnUntraced(function* (
  selection: Selection & { readonly listed?: boolean },
  chosenMajor: Major | undefined
): Effect.fn.Return<Migration, FileFailure> {
  const { gather, uses } = gatherUses()
  const project = yield* readProject(selection, gather)
  const planFor = makePlanner(project, uses)
  const changes: Array<Conversion> = []
  const left: Array<Left> = project.unread.map(({ fault, ...place }) => ({ ...place, why: fault }))
  const leave = ({ call, declaration, file, name }: ErrorClass, why: string): void =>
    void left.push({ file, line: lineOf(declaration ?? call), name, why })

  const classes = project.classes.filter((error) => error.maker !== "reason" && uses.texts.has(error.file))
  const listed = classes.filter((error) => project.sent.has(error))
  const wanted = selection.listed ? listed : classes
  // The listed classes are planned first, so that they get the plain codes.
  const planned = new Map([...new Set([...listed, ...wanted])].map((error) => [error, planFor(error)]))
  const byFile = groupBy(wanted, ({ file }) => file)

  const convert = (file: string, own: ReadonlyArray<ErrorClass>): void => {
    const plans = own.flatMap((error) => {
      const plan = planned.get(error)!
      if (typeof plan === "string") leave(error, plan)
      return typeof plan === "string" ? [] : [plan]
    })
    if (plans.length === 0) return
    const leaveAll = (why: string): void => plans.forEach(({ error }) => leave(error, why))
    try {
      const change = rewrite(project, chosenMajor, { file, text: uses.texts.get(file)! }, (writer) =>
        plans.flatMap((plan) => classEdits(writer, plan))
      )
      if (typeof change === "string") leaveAll(refusals[change])
      else changes.push({ ...change, plans })
    } catch (error) {
      leaveAll(`its file could not be edited safely: ${(error as Error).message}`)
    }
  }

  const progress = fileProgress("Converted", byFile.size, process.stderr)
  for (const [file, own] of byFile) {
    convert(file, own)
    yield* progress.advance
  }
  progress.clear()
  const plans = changes.flatMap((change) => change.plans)
  const hasField = ({ fields }: Plan, name: string): boolean => fields.some((field) => field.name === name)
  const mayHaveCause = plans.some((plan) => !plan.keepsWire || hasField(plan, "cause"))
  const byType = new Map<unknown, Plan>(
    plans.flatMap((plan) => [
      [plan.error, plan],
      [plan.error.tag, plan]
    ])
  )
  const changedUses = uses.wholeUses.flatMap(({ isMessage, type, ...use }) => {
    const plan = byType.get(typeof type === "string" ? type : project.findClasses(use.file, type)[0])
    const hasMessage =
      plan &&
      (hasField(plan, "message") ||
        plan.error.declaration!.body.body.some((each) => keyOf(each) === "message"))
    return plan === undefined || (isMessage && hasMessage) ? [] : [use]
  })
  const causeReads = mayHaveCause ? uses.causeReads : []
  return { changes, left, causeReads, changedUses, skipped: project.skipped }
})
