import * as Modules from "effect"
import { Reason, Report, Sensitivity } from "faultline"
import { describe, expect, it } from "vitest"
import { secret } from "./compositions.ts"
import { isV4 } from "./sinks.ts"

const { Chunk, HashMap, Option, Schema } = Modules as any
const { Confidential, Private, Public } = Sensitivity as any
const Text = Schema.String

const record = (value: unknown) => (isV4 ? Schema.Record(Text, value) : Schema.Record({ key: Text, value }))
const union = (...members: Array<unknown>) => (isV4 ? Schema.Union(members) : Schema.Union(...members))
const pairs = (Of: any, value: unknown) => (isV4 ? Of(Text, value) : Of({ key: Text, value }))

const User: any = class extends Schema.Class("User")({ id: Text }) {}
const Admin: any = class extends User.extend("Admin")({ recovery: Confidential(Text) }) {}
const Staff: any = class extends User.extend("Staff")({ recovery: Text }) {}

/** What a Public field gives: its JSON for callers, its value for `message`, and all text that anyone gets. */
const shown = (schema: unknown, field: unknown) => {
  let given: unknown
  const message = (fields: any) => void (given = fields.field)
  const Probe: any = Reason.TaggedError<any>()("Probe", { field: Public(schema) }, {
    code: "probe",
    kind: "conflict",
    title: "Probe",
    message
  } as any)
  const reason = new Probe({ field })
  const [sent, all] = (["public", "operator"] as const).map((audience) =>
    Report.snapshot(Report.from(reason), { audience })
  )
  return { sent: sent!.problem.data?.field, given, text: JSON.stringify([all, given, reason, { ...reason }]) }
}

// oxfmt-ignore
const containers: Array<[string, (schema: any) => any, (value: any) => any, (container: any) => any]> = [
  ["Option", Schema.Option, Option.some, Option.getOrThrow],
  ["OptionFromNullOr", Schema.OptionFromNullOr, Option.some, Option.getOrThrow],
  ["Chunk", Schema.Chunk, Chunk.of, (chunk) => [...chunk][0]],
  ["HashMap", (schema) => pairs(Schema.HashMap, schema), (value) => HashMap.make(["k", value]), (map) => [...map][0][1]],
  ["Map", (schema) => pairs(Schema.ReadonlyMap, schema), (value) => new Map([["k", value]]), (map) => map.get("k")],
  ["Set", Schema.ReadonlySet, (value) => new Set([value]), (set) => [...set][0]],
  ["Option of an array", (schema) => Schema.Option(Schema.Array(schema)), (value) => Option.some([value]), (option) => option.value[0]]
]

describe.each(containers)("in %s", (_name, schemaOf, wrap, unwrap) => {
  it("a subclass gives callers and `message` the declared members, and no others", () => {
    const user = new User({ id: "u-1" })
    const plain = shown(schemaOf(User), wrap(user))
    expect(JSON.stringify(plain.sent)).toContain('{"id":"u-1"}')
    for (const Subclass of [Admin, Staff]) {
      const { given, sent, text } = shown(schemaOf(User), wrap(new Subclass({ id: "u-1", recovery: secret })))
      expect(sent).toEqual(plain.sent)
      expect(unwrap(given)).toStrictEqual(user)
      expect(text).not.toContain(secret)
    }
  })

  it("an instance keeps a member that the schema declares without its label", () => {
    const admin = new Admin({ id: "u-1", recovery: secret })
    for (const schema of [Schema.Struct({ id: Text, recovery: Text }), record(Text), Schema.Unknown])
      expect(shown(schemaOf(schema), wrap(admin)).text).not.toContain(secret)
  })

  // Effect 3 refuses a subclass that declares a member again.
  if (isV4)
    it("a subclass that tightens a member withholds it, and one that loosens it does too", () => {
      const Minor: any = class extends User.extend("Minor")({ id: Confidential(Text) }) {}
      const Open: any = class extends Minor.extend("Open")({ id: Text }) {}
      for (const Subclass of [Minor, Open])
        expect(shown(schemaOf(User), wrap(new Subclass({ id: secret }))).text).not.toContain(secret)
    })
})

it("keeps an instance's labels where a struct or a record copies it", () => {
  const admin = new Admin({ id: "u-1", recovery: secret })
  for (const schema of [Schema.Struct({ id: Text, recovery: Text }), record(Schema.Unknown)]) {
    const { given, sent, text } = shown(Schema.Array(schema), [admin])
    expect([sent, given]).toEqual([[{ id: "u-1" }], [{ id: "u-1" }]])
    expect(text).not.toContain(secret)
  }
})

it("takes the strictest member of a union that fits the input, though the first drops what made it fit", () => {
  const either = union(
    Schema.Struct({ id: Text, note: Text }),
    Schema.Struct({ id: Text, note: Private(Text), by: Text })
  )
  expect(shown(either, { id: "1", note: "n", by: "b" }).sent).toEqual({ id: "1" })
  expect(shown(either, { id: "1", note: "n" }).sent).toEqual({ id: "1", note: "n" })
})

it("hides only the labelled member of an optional struct in an instance", () => {
  const Home: any = class extends Schema.Class("Home")({
    address: Public(Schema.optional(Schema.Struct({ city: Text, code: Confidential(Text) })))
  }) {}
  expect(shown(Home, new Home({ address: { city: "Oslo", code: secret } })).sent).toEqual({
    address: { city: "Oslo" }
  })
})

it("leaves out a member that a labelled class masks in its own JSON", () => {
  const Masking: any = class extends Schema.Class("Masking")({
    id: Text,
    pin: Text,
    iban: Confidential(Text)
  }) {
    toJSON() {
      return { id: "u-1", pin: "****" }
    }
  }
  expect(shown(Schema.Unknown, new Masking({ id: "u-1", pin: secret, iban: "x" })).sent).toEqual({
    id: "u-1"
  })
})
