import { definitionOf } from "#core/context"
import { describe, expect, it } from "@effect/vitest"
import { Result, Schema } from "effect"
import { Governance, Reasons, Sensitivity } from "faultline"
import { Remote } from "faultline/remote"
import { readFileSync } from "node:fs"
import * as refusals from "../../../../packages/shared/src/http/refusals.ts"
import { builtIns } from "../../src/catalog/entry.ts"
import { printLock } from "../../src/catalog/Lock.ts"
import { parseLock } from "../../src/catalog/read.ts"
import * as errors from "../fixtures/shop/errors.ts"
import * as governance from "../fixtures/shop/governance.ts"
import { outcomeOf, reason, surveyOf } from "../surveys.ts"

const { Confidential, Private, Public } = Sensitivity
const v1 = readFileSync(new URL("../fixtures/v1.lock.json", import.meta.url), "utf8")

const fieldsOf = (fields: Schema.Struct.Fields) =>
  [...surveyOf([reason(fields)]).lock.reasons.get("pay.declined")!.fields].map(
    ([path, { label, optional, type }]) => `${path}${optional ? "?" : ""}: ${type} (${label})`
  )

describe("the lock file", () => {
  it("opens version 1, and says the same of the same code", () => {
    const { lock } = surveyOf([errors, governance])
    expect(Result.getOrThrow(parseLock(v1))).toEqual(lock)
    expect(printLock(lock)).toBe(v1)
  })

  it("does not depend on the order of exports, fields or union members", () => {
    const [a, b] = [Public(Schema.Literals(["x", "y"])), Public(Schema.Literals(["y", "x"]))]
    const other = reason({}, { code: "a.first" }, "First")
    expect(printLock(surveyOf([reason({ m: a, n: a }), other]).lock)).toBe(
      printLock(surveyOf([other, reason({ n: b, m: b })]).lock)
    )
  })

  it.each([
    ["", "it is empty", true],
    [v1.slice(0, 300), "not valid JSON", true],
    [v1.replace('  "service"', '<<<<<<< HEAD\n  "service"'), "merge conflict", true],
    [v1.replace('"private"', '"privat"'), "last4", true],
    [v1.replace('"stock.out"', '"../x"'), "is not a code", true],
    [v1.replace('"lockVersion": 1', '"lockVersion": 2'), "Upgrade faultline", false],
    ['{ "name": "shop" }', "no Faultline lock file", false]
  ])("names the cause of damage %#", (text, cause, isDamaged) => {
    expect(parseLock(text)).toMatchObject({ failure: { fault: expect.stringContaining(cause), isDamaged } })
  })
})

describe("fields", () => {
  it("have the label in force at every depth", () => {
    const user = Private(
      Schema.Struct({ name: Public(Schema.NullOr(Schema.String)), "a.b": Confidential(Schema.Number) })
    )
    expect(
      fieldsOf({ user, tags: Public(Schema.Record(Schema.String, Schema.Tuple([Schema.Boolean]))) })
    ).toEqual([
      "tags: object (public)",
      "tags.*: array (public)",
      "tags.*[0]: boolean (public)",
      "user: object (private)",
      "user.name: null | string (private)",
      'user["a.b"]: number (confidential)'
    ])
  })

  it("keep the variants of a union apart, and never name one by a hidden literal", () => {
    const card = Schema.Struct({ type: Schema.Literal("card"), id: Schema.String })
    const bank = Schema.Struct({
      type: Confidential(Schema.Literal("offshore")),
      id: Confidential(Schema.String)
    })
    expect(fieldsOf({ by: Public(Schema.Union([card, bank])) })).toEqual([
      "by: union (public)",
      "by<card>: object (public)",
      "by<card>.id: string (public)",
      'by<card>.type: "card" (public)',
      "by<object>: object (public)",
      "by<object>.id: string (confidential)",
      'by<object>.type: "offshore" (confidential)'
    ])
  })

  it("end for a recursive schema, also one that builds itself anew", () => {
    const Tree: Schema.Top = Schema.Struct({ next: Schema.optional(Schema.suspend(() => Tree)) })
    const endless = (): Schema.Top => Schema.Struct({ next: Schema.suspend(endless) })
    expect(fieldsOf({ tree: Public(Tree) }).at(-1)).toBe("tree.next.next?: recursive (public)")
    expect(fieldsOf({ tree: endless() }).at(-1)).toContain("recursive")
  })

  it("end for a schema that builds itself anew in several branches", () => {
    const wide = (): Schema.Top => Schema.Struct({ a: Schema.suspend(wide), b: Schema.suspend(wide) })
    const cuts = fieldsOf({ tree: wide() }).filter((field) => field.includes("recursive"))
    expect(cuts).toHaveLength(512)
    expect(cuts.filter((field) => !field.endsWith("(highly_confidential)"))).toEqual([])
  })

  it("follow no further recursion once there are 5,000", () => {
    const tree = Schema.suspend(() => Schema.Struct({ leaf: Schema.String }))
    const treeBehind = (length: number) => {
      const wide = Object.fromEntries(Array.from({ length }, (_, index) => [`f${index}`, Schema.String]))
      return fieldsOf({ ...wide, tree }).at(-1)
    }
    expect([5_000, 5_001].map(treeBehind)).toEqual([
      "tree.leaf: string (internal)",
      "tree: recursive (internal)"
    ])
  })
})

describe("a survey", () => {
  const named = (code: string) => reason({}, { code }, code)

  it("finds reasons in namespaces, arrays, maps, statics and the policy, past cycles and getters that throw", () => {
    const loop: Record<string, unknown> = { list: [[named("a")]], map: new Map([[1, named("b")]]) }
    loop.self = loop
    Object.defineProperty(loop, "bad", { enumerable: true, get: () => JSON.parse("{") })
    const layer = Governance.layer({ service: "s", policy: [{ code: named("d"), status: 400 }] })
    const { lock } = surveyOf({
      loop,
      Service: Object.assign(class {}, { Error: named("c") }),
      layer,
      Reasons
    })
    expect([...lock.reasons.keys()].sort()).toEqual(["a", "b", "c", "d"])
  })

  it("leaves out what another service declared", () => {
    const { lock } = surveyOf([named("a"), reason({}, { code: "theirs", received: true }), Remote])
    expect([...lock.reasons.keys()]).toEqual(["a"])
  })

  it("refuses to guess among policies, an invalid one, and no reason at all", () => {
    const layers = [Governance.layer({ service: "a" }), Governance.layer({ service: "b" })]
    expect(outcomeOf(layers)).toMatchObject({ fault: expect.stringContaining("--service") })
    expect(outcomeOf(layers, undefined, "b")).toMatchObject({ survey: { lock: { service: "b" } } })
    expect(outcomeOf(layers, undefined, "c")).toMatchObject({ fault: expect.stringContaining('service "c"') })
    expect(
      outcomeOf([Governance.layer({ service: "a", policy: [{ prefix: "x", status: 200 }] })])
    ).toMatchObject({
      fault: expect.stringContaining("Policy rule 1")
    })
    expect(outcomeOf({ x: 1 })).toMatchObject({ fault: expect.stringContaining("No reason is exported") })
  })

  it("knows every reason that Faultline itself answers with", () => {
    const all = [Reasons, refusals, Remote].flatMap((module) =>
      Object.values(module).flatMap((each) => definitionOf(each) ?? [])
    )
    const outline = ({ code, kind, status, title }: (typeof all)[number]) => [code, { kind, status, title }]
    expect(Object.fromEntries([...builtIns.values()].map(outline))).toEqual(
      Object.fromEntries(all.map(outline))
    )
  })
})
