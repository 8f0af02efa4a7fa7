import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { auditProject } from "../../src/audit/audit.ts"
import { applyFixes } from "../../src/audit/fix.ts"
import { patchOf } from "../../src/edit/patch.ts"
import { useProjects } from "../source/projects.ts"

const project = useProjects()

const head = `import { Data, Effect } from "effect"\nclass X extends Data.TaggedError("X") {}\nEffect.void\n`

const fixed = async (text: string) => {
  const audit = await Effect.runPromise(auditProject({ paths: [project({ "a.ts": text })], exclude: [] }))
  return applyFixes(audit.project, audit.fixes, undefined).changes[0]?.after
}

it.each([
  ["a.pipe(Effect.mapError( /* b */ () => new X()))", "a.pipe(Fault.wrapAs( /* b */ () => new X()))"],
  ["Effect.orElseFail(a, () => new X())", "Fault.wrapAs(a, () => new X())"],
  [
    "Effect.tryPromise({ try: run, catch: (e) => `${e}` })",
    "Fault.tryPromise({ try: run, catch: (e) => `${e}` })"
  ],
  [
    "const f = () => new X(); Effect.try({ try: run, catch: f })",
    "const f = () => new X(); Fault.try({ try: run, catch: f })"
  ],
  ["a.pipe(Effect.catch(() => Effect.fail(new X())))", "a.pipe(Fault.wrapAs(() => new X()))"],
  ['Effect.catchTag(a, "Sql", () => Effect.fail(new X()))', "Fault.convert(a, { Sql: () => new X() })"],
  ['a.pipe(Effect.catchTag("db/Sql", () => new X()))', 'a.pipe(Fault.convert({ "db/Sql": () => new X() }))'],
  [
    "a.pipe(Effect.catchTags({ A: () => new X(), B: () => Effect.fail(new X()) }))",
    "a.pipe(Fault.convert({ A: () => new X(), B: () => new X() }))"
  ]
])("rewrites %s, and then has nothing to do", async (before, after) => {
  const text = await fixed(head + before)
  expect(text).toBe(head.replace("\n", '\nimport { Fault } from "faultline"\n') + after)
  expect(await fixed(text!)).toBeUndefined()
})

it.each([
  "a.pipe(Effect.mapError((cause) => new X({ cause })))",
  "a.pipe(Effect.mapError(() => new X())) // faultline-ignore dropped-cause",
  "a.pipe(Effect.mapError(() => ({ _tag: 'X' })))",
  "a.pipe(Effect.mapError<A, B>(() => new X()))",
  "export const step = Effect.mapError(() => new X())",
  "const f = <E>(a: Effect.Effect<1, E>) => a.pipe(Effect.mapError(() => new X()), Effect.catchTag('X', g))",
  "Effect.try({ try: run, catch: () => { throw new X() } })",
  "a.pipe(Effect.catch(() => Effect.die(new X())))",
  "a.pipe(Effect.catch(() => Effect.fail(/* why */ new X())))",
  "a.pipe(Effect.catchCause(() => Effect.fail(new X())))",
  "a.pipe(Effect.catchTag('Sql', () => new Unknown()))",
  "a.pipe(Effect.catchTag('A', 'B', () => new X()))",
  "a.pipe(Effect.catchTag('A', () => new X(), () => Effect.void))",
  "a.pipe(Effect.catchTags({ A: () => new X(), B: Effect.die }))",
  "a.pipe(Effect.catchTags({ A: () => new X() }, () => Effect.void))",
  "try { run() } catch { throw new X() }"
])("leaves %s", async (code) => expect(await fixed(head + code)).toBeUndefined())

it("shows only the changed lines in the diff, also where lines start alike", async () => {
  const kept = "  Effect.mapError((cause) => new X({ cause })),\n"
  const text = `${head}a.pipe(\n${kept}  Effect.tap(log),\n  Effect.mapError(() => new X())\n)\n`
  const audit = await Effect.runPromise(auditProject({ paths: [project({ "a.ts": text })], exclude: [] }))
  const [change] = applyFixes(audit.project, audit.fixes, undefined).changes
  expect(patchOf(change!).text.match(/^[-+](?![-+]).*/gm)).toEqual([
    '+import { Fault } from "faultline"',
    "-  Effect.mapError(() => new X())",
    "+  Fault.wrapAs(() => new X())"
  ])
})
