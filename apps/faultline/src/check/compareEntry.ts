import { access, type Label } from "#core/labels"
import { isShown, reaches } from "../catalog/entry.ts"
import type { Entry, Field } from "../catalog/Lock.ts"
import type { RuleName } from "./Finding.ts"

export type Change = readonly [rule: RuleName, text: string, field?: string]

const facts = [
  ["kind", "kind-changed", "the kind"],
  ["status", "status-changed", "the HTTP status"],
  ["grpcCode", "status-changed", "the gRPC code"],
  ["exitCode", "status-changed", "the exit code"],
  ["retryable", "retry-changed", "retryable"],
  ["retryAfter", "retry-changed", "retryAfter"],
  ["tag", "tag-changed", "the tag"]
] as const

const openness = { absent: 0, sealed: 1, clear: 2 }

/** Confidential and HighlyConfidential look alike to every audience, but more people hold the first one's key. */
const isLooser = (before: Label, after: Label): boolean =>
  (before === "highly_confidential" && after !== before) ||
  (["public", "owner", "operator"] as const).some(
    (audience) => openness[access(after, audience)] > openness[access(before, audience)]
  )

const callers = ["public", "owner"] as const
const names = { public: "every caller", owner: "the owner" }

const shownAs = (entry: Entry): string => entry.shownAs ?? (entry.masked ? "a mask" : "the reason itself")

const visibility = (before: Entry, after: Entry): ReadonlyArray<Change> => {
  if (shownAs(before) === shownAs(after)) return []
  const text = `callers got ${shownAs(before)}, and now get ${shownAs(after)}`
  // A mask in place of a disguise keeps the reason's own status, which tells callers that it is another failure.
  const isWider = isShown(after) || (before.shownAs !== undefined && after.shownAs === undefined)
  return [[isWider ? "mask-lifted" : "code-hidden", text]]
}

/** Clients know a tagged reason by its tag, so there a new tag breaks them too. */
const wireChanges = (before: Entry, after: Entry): ReadonlyArray<Change> => {
  const [was, now] = [before, after].map(({ tag, wire }) =>
    wire === "tagged" ? `{ _tag: ${JSON.stringify(tag)} }` : "a problem"
  )
  return was === now ? [] : [["wire-changed", `it was sent as ${was}, and is now sent as ${now}`]]
}

type Side = readonly [Entry, Field | undefined]

const fieldChanges = (path: string, [before, old]: Side, [after, now]: Side): ReadonlyArray<Change> => {
  const had = callers.filter((audience) => old !== undefined && reaches(before, old, audience))
  const has = callers.filter((audience) => now !== undefined && reaches(after, now, audience))
  const gained = has.find((audience) => !had.includes(audience))
  const lost = isShown(after) ? had.find((audience) => !has.includes(audience)) : undefined
  const changes: Array<Change> = []
  const add = (rule: RuleName, text: string): number =>
    changes.push([rule, `the field ${path} ${text}`, path])
  if (old !== undefined && now !== undefined && isLooser(old.label, now.label))
    add("label-loosened", `was ${old.label}, and is now ${now.label}`)
  else if (gained !== undefined) add("field-exposed", `now reaches ${names[gained]}`)
  if (lost !== undefined)
    add("field-removed", now === undefined ? "was removed" : `no longer reaches ${names[lost]}`)
  if (old !== undefined && now !== undefined && had.length > 0 && has.length > 0) {
    if (old.type !== now.type) add("field-retyped", `had the type ${old.type}, and now has ${now.type}`)
    if (old.optional !== true && now.optional === true) add("field-optional", "became optional")
  }
  const describe = (field: Field | undefined): string =>
    JSON.stringify(field && [field.type, field.label, field.optional === true, field.withheld === true])
  if (changes.length === 0 && describe(old) !== describe(now))
    add("lock-behind", old === undefined ? "was added" : now === undefined ? "was removed" : "changed")
  return changes
}

/** The paths of the values around a field, such as `items` and `items[]` for `items[].sku`. */
const around = (path: string): ReadonlyArray<string> =>
  [...path.matchAll(/[.[<]/g)].map(({ index }) => path.slice(0, index))

/** Every difference between two states of one reason. */
export const compareEntry = (before: Entry, after: Entry): ReadonlyArray<Change> => {
  const paths = [...new Set([...before.fields.keys(), ...after.fields.keys()])].sort()
  const fields = paths.flatMap((path) =>
    fieldChanges(path, [before, before.fields.get(path)], [after, after.fields.get(path)])
  )
  const removed = new Set(fields.filter(([rule]) => rule === "field-removed").map(([, , path]) => path))
  return [
    ...facts
      .filter(([name]) => before[name] !== after[name])
      .map(([name, rule, label]): Change => [
        rule,
        `${label} was ${before[name] ?? "not set"}, and is now ${after[name] ?? "not set"}`
      ]),
    ...wireChanges(before, after),
    ...visibility(before, after),
    ...fields.filter(
      ([rule, , path = ""]) => rule !== "field-removed" || !around(path).some((outer) => removed.has(outer))
    ),
    ...(before.deprecated === after.deprecated
      ? []
      : [
          ["lock-behind", `it is ${after.deprecated === undefined ? "no longer" : "now"} deprecated`] as const
        ])
  ]
}
