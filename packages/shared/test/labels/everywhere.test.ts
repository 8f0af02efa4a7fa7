import * as Modules from "effect"
import { Attachment, Fault, Governance, Reason, Reasons, Sensitivity } from "faultline"
import { expect, it } from "vitest"
import { secret, seeded } from "./compositions.ts"
import { isV4, serve } from "./sinks.ts"

const M = Modules as any
const { Cause, Chunk, Data, Effect, ErrorReporter, Exit, HashMap, HashSet, Option, Schema } = M
const { Confidential, Public } = Sensitivity as any

const fields = { id: Schema.String, iban: Confidential(Schema.String) }
const values = { id: "user-4711", iban: secret }

class User extends Schema.Class("User")(fields) {}
class Customer extends User {}
class Admin extends Schema.Class("Person")({ id: Schema.String }).extend("Admin")({ iban: fields.iban }) {}
class Account extends Schema.Class("Account")({
  id: Schema.String,
  all: Schema.Array(Schema.Struct(fields))
}) {}
class Card extends Schema.Class("Card")(Confidential(Schema.Struct({ iban: Schema.String }))) {}
class Refused extends Schema.TaggedError()("Refused", fields) {}
class Bag extends Data.Class {}
class Failed extends Data.TaggedError("Failed") {}

const user = () => new (User as any)(values)

const instances: Record<string, () => unknown> = {
  "a class": user,
  "a plain subclass": () => new (Customer as any)(values),
  "an extended class": () => new (Admin as any)(values),
  "a class with a nested label": () => new (Account as any)({ id: "user-4711", all: [values] }),
  "a class of a labelled struct": () => new (Card as any)(values),
  "a Schema error": () => new (Refused as any)(values),
  "a decoded class": () => Schema.decodeSync(User)(values)
}

const nest = (value: unknown, depth: number): unknown => (depth === 0 ? value : nest({ value }, depth - 1))

// oxfmt-ignore
const containers: Record<string, (value: any) => unknown> = {
  nothing: (value) => value,
  object: (value) => ({ value }),
  array: (value) => [value],
  Map: (value) => new Map([["k", value]]),
  "a Map's key": (value) => new Map([[value, 1]]),
  Set: (value) => new Set([value]),
  Option: Option.some,
  success: (value) => isV4 ? M.Result.succeed(value) : M.Either.right(value),
  failure: (value) => isV4 ? M.Result.fail(value) : M.Either.left(value),
  Exit: Exit.succeed,
  "a failed Exit": Exit.fail,
  Cause: Cause.fail,
  "a defect": Cause.die,
  Effect: Effect.succeed,
  Chunk: Chunk.of,
  HashMap: (value) => HashMap.make(["k", value]),
  "a HashMap's key": (value) => HashMap.make([value, 1]),
  HashSet: (value) => HashSet.make(value),
  MutableHashMap: (value) => M.MutableHashMap.make(["k", value]),
  MutableHashSet: (value) => M.MutableHashSet.make(value),
  MutableRef: M.MutableRef.make,
  Ref: (value) => Effect.runSync(M.Ref.make(value)),
  Trie: (value) => M.Trie.make(["k", value]),
  Context: (value) => M.Context.make(isV4 ? M.Context.Service("K") : M.Context.GenericTag("K"), value),
  ...(!isV4 && {
    List: M.List.of,
    SortedSet: (value) => M.SortedSet.make(M.Order.empty())(value),
    SortedMap: (value) => M.SortedMap.make(M.Order.string)(["k", value]),
    MutableList: (value) => M.MutableList.make(value),
    "Data.array": (value) => Data.array([value]),
    "Data.struct": (value) => Data.struct({ value })
  }),
  "Data.Class": (value) => new (Bag as any)({ value }),
  "a tagged error": (value) => new (Failed as any)({ value }),
  "an error's property": (value) => Object.assign(new Error("failed"), { value }),
  "an error's cause": (value) => new Error("failed", { cause: value }),
  "a getter": (value) => ({ get value() { return value } }),
  "a symbol's member": (value) => ({ [Symbol("s")]: value }),
  "an array's property": (value) => Object.assign([1], { value }),
  "a function's property": (value) => Object.assign(() => 1, { value }),
  "no prototype": (value) => Object.assign(Object.create(null), { value }),
  "a proxy": (value) => new Proxy(value, {}),
  "a promise": (value) => Promise.resolve(value),
  "an iterator": (value) => new Set([value]).values(),
  "toJSON of a member": (value) => ({ value, toJSON: () => ({ value: JSON.stringify(value) }) }),
  "toJSON of a closure": (value) => ({ toJSON: () => ({ value }) }),
  "toJSON of a private field": (value) => new (class { #value = value; toJSON() { return this.#value } })(),
  "a custom inspector": (value) => ({ [Symbol.for("nodejs.util.inspect.custom")]: () => value }),
  "a cycle": (value) => { const cycle: any = { value }; return cycle.self = cycle },
  "40 levels": (value) => nest(value, 40),
  "the end of a long list": (value) => [...Array.from({ length: 12_000 }, () => 0), value],
  "after a long text": (value) => ["x".repeat(70_000), value]
}

let reasons = 0
const reasonWith = (field: unknown): any =>
  Reason.TaggedError<any>()(
    "Probe",
    { field } as any,
    {
      code: `probe.r${reasons++}`,
      kind: "conflict",
      title: "Probe",
      message: ({ field }: any) => `${String(field)} ${JSON.stringify(field)}`
    } as any
  )

const [Open, Unlabelled] = [reasonWith(Public(Schema.Unknown)), reasonWith(Schema.Unknown)]
const missing = Effect.suspend(() => Effect.fail(new Reasons.NotFound()))
const Rendered = Attachment.key<unknown>("value", {
  label: "public",
  render: (value) => JSON.stringify(value)
})
const spanOf = (f: (span: any) => void) => Effect.map(Effect.currentSpan, f)

const places: Record<string, (value: any) => any> = {
  "Effect.log": (value) => Effect.log("created", value),
  "the first part of a log line": (value) => Effect.logError(value),
  annotateLogs: (value) => Effect.annotateLogs(Effect.log("created"), { value }),
  "a span's attribute": (value) => Effect.annotateCurrentSpan("value", value).pipe(Effect.andThen(missing)),
  "a span's event": (value) => spanOf((span) => span.event("created", 0n, { value })),
  "a span's link": (value) =>
    spanOf((span) => span.addLinks([{ _tag: "SpanLink", span, attributes: { value } }])),
  "a frame": (value) => Fault.doing(missing, "load", { value }),
  "a public attachment": (value) => Fault.attach(missing, { value }, "public"),
  "a rendered attachment": (value) => Fault.attach(missing, Rendered.of(value)),
  "the request's context": (value) => Governance.withContext(missing, { value }),
  observe: (value) => Governance.observe(Effect.void, "load", { value }),
  "a Public field": (field) => Effect.fail(new Open({ field })),
  "an unlabelled field": (field) => Effect.fail(new Unlabelled({ field })),
  "the failure itself": (value) => Effect.fail(value),
  "the defect itself": (value) => Effect.die(value),
  ...(isV4 && {
    "a reporter's attributes": (value) =>
      Effect.withErrorReporting(
        Effect.fail(Object.assign(new Error("failed"), { [ErrorReporter.attributes]: { value } }))
      )
  })
}

const leaks = async (instance: string, around: ReadonlyArray<string>, place: string) => {
  const value = around.reduce((inner, name) => containers[name]!(inner), instances[instance]!())
  const { answer, telemetry } = await serve((traced) => traced(Effect.suspend(() => places[place]!(value))))
  return (answer + telemetry).includes(secret) ? [`${instance} in ${around.join(" in ")}, as ${place}`] : []
}

it.each(Object.keys(places))("an instance obeys its labels as %s", async (place) => {
  for (const instance of Object.keys(instances)) expect(await leaks(instance, [], place)).toEqual([])
  if (place.endsWith("itself")) return
  const { telemetry } = await serve((traced) => traced(Effect.suspend(() => places[place]!(user()))))
  expect(telemetry).toContain("user-4711")
})

it("an instance obeys its labels inside each container", async () => {
  const found: Array<string> = []
  for (const name of Object.keys(containers))
    for (const place of process.env.FAULTLINE_COMPOSITIONS
      ? Object.keys(places)
      : ["Effect.log", "a Public field"])
      found.push(...(await leaks("a class", [name], place)))
  expect(found).toEqual([])
})

it("no instance leaks from random containers in random places", async () => {
  const random = seeded(1)
  const pick = (table: object) => Object.keys(table)[random(Object.keys(table).length)]!
  const found: Array<string> = []
  for (let run = Number(process.env.FAULTLINE_COMPOSITIONS ?? 100); run > 0; run--) {
    const around = Array.from({ length: 1 + random(3) }, () => pick(containers))
    found.push(...(await leaks(pick(instances), around, pick(places))))
  }
  expect(found).toEqual([])
})

it.each([
  "Option",
  "success",
  "Exit",
  "Chunk",
  "HashMap",
  "HashSet",
  "MutableHashMap",
  "MutableRef",
  "Map",
  "Data.Class"
])("a log line keeps the open members of an instance in %s", async (name) =>
  expect((await serve(() => Effect.log(containers[name]!(user())))).telemetry).toContain("user-4711")
)

it("scrubs the text of an instance that is in the same log line, or in the request's context", async () => {
  const escaped = new (User as any)({ id: "user-4711", iban: `${secret}"\n\\${secret}` })
  const text = `${String(escaped)} ${JSON.stringify(escaped)}`
  for (const effect of [
    Effect.log(text, escaped),
    Effect.annotateLogs(Effect.log(text), { escaped }),
    Governance.withContext(Effect.log(text), { escaped })
  ]) {
    const { telemetry } = await serve(() => effect)
    expect(telemetry).toContain("user-4711")
    expect(telemetry).not.toContain(secret)
  }
})

it("no sink gets a secret that is known otherwise, however deep, long or odd the data around it is", async () => {
  const random = seeded(3)
  const pick = (names: ReadonlyArray<string>) => names[random(names.length)]!
  const secrets: Record<string, () => unknown> = {
    "a value of the request's context": () => ({ note: `paid with ${secret}` }),
    "a credential's name": () => ({ password: secret }),
    "a Redacted": () => ({ key: M.Redacted.make(secret) })
  }
  // What is Public goes out as it is, and only a Redacted says otherwise.
  const internalPlaces = Object.keys(places).filter((name) => !/public|rendered/i.test(name))
  const found: Array<string> = []
  for (let run = Number(process.env.FAULTLINE_COMPOSITIONS ?? 100); run > 0; run--) {
    const kind = pick(Object.keys(secrets))
    const around = Array.from({ length: 1 + random(3) }, () => pick(Object.keys(containers)))
    const place = pick(kind === "a Redacted" ? Object.keys(places) : internalPlaces)
    const value = around.reduce((inner, name) => containers[name]!(inner), secrets[kind]!())
    const known = kind.endsWith("context") ? { secret } : {}
    const { answer, telemetry } = await serve((traced) =>
      Governance.withContext(traced(Effect.suspend(() => places[place]!(value))), known, "confidential")
    )
    if ((answer + telemetry).includes(secret)) found.push(`${kind} in ${around.join(" in ")}, as ${place}`)
  }
  expect(found).toEqual([])
})
