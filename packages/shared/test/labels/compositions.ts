// The property that no composition of Schema's combinators drops a label. Each major brings its own table of steps.
import type * as Faultline from "faultline"
import { expect, it } from "vitest"

export const secret = "zebra7731quartz"

/** A schema, and a value of its type that holds the secret. */
export type Sample = readonly [schema: any, value: any]

/** Builds on a sample, and keeps the secret in the value. It throws where it does not apply. */
export type Step = (schema: any, value: any) => Sample

export const seeded = (seed: number) => (below: number) => (
  (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0),
  Math.floor((seed / 2 ** 32) * below)
)

export interface Table {
  /** The major's entry point, and its `Schema.String`. */
  readonly faultline: unknown
  readonly text: unknown
  /** Steps that apply to any schema. */
  readonly wrap: Readonly<Record<string, Step>>
  /** Steps that take a schema apart or derive from it, each with a step of `wrap` that it applies to. */
  readonly derive: Readonly<Record<string, readonly [after: string, step: Step]>>
  /** Whether the compiler would let the step follow this schema. */
  readonly accepts: (name: string, schema: any) => boolean
  /** Whether Schema itself keeps no trace of a label that is written before these steps. */
  readonly losesTrace: (steps: string) => boolean
}

const count = Number(process.env.FAULTLINE_COMPOSITIONS ?? 80)

export const checkCompositions = ({ accepts, derive, faultline, losesTrace, text, wrap }: Table): void => {
  const { Reason, Report, Sensitivity } = faultline as typeof Faultline
  const { Confidential, HighlyConfidential, Internal, Private, PrivateConfidential, Public } = Sensitivity

  // oxfmt-ignore
  const restrictions = [
  { label: Confidential,        hiddenFrom: ["public", "owner", "operator"] },
  { label: HighlyConfidential,  hiddenFrom: ["public", "owner", "operator"] },
  { label: PrivateConfidential, hiddenFrom: ["public", "operator"] },
  { label: Internal,            hiddenFrom: ["public", "owner"] },
  { label: Private,             hiddenFrom: ["public"] }
] as const

  /** Who gets the secret of a Public field: an audience in its snapshot, the public also through `message` and spreading. */
  const whoSees = ([schema, field]: Sample): ReadonlyArray<string> => {
    const options = { code: "probe", kind: "conflict", title: "Probe", message: JSON.stringify } as const
    const Probe: any = Reason.TaggedError<any>()("Probe", { field: Public(schema) }, options as any)
    const reason = new Probe({ field })
    const report = Report.from(reason)
    return (["public", "owner", "operator"] as const).filter((audience) =>
      JSON.stringify([Report.snapshot(report, { audience }), reason, { ...reason }]).includes(secret)
    )
  }

  /** A struct without members accepts anything. It comes only from a step that the compiler would refuse. */
  const checked = (sample: Sample): Sample => {
    const { indexSignatures, propertySignatures } = sample[0].ast
    if (propertySignatures?.length === 0 && indexSignatures.length === 0) throw new Error("No members")
    return sample
  }

  const build = (steps: ReadonlyArray<Step>): Sample =>
    steps.reduce<Sample>((sample, step) => checked(step(...sample)), [text, secret])

  /** Whether the steps make a schema at all, and one that sends the secret when nothing is labelled. */
  const isTelling = (steps: ReadonlyArray<Step>): boolean => {
    try {
      return whoSees(build(steps)).includes("public")
    } catch {
      return false
    }
  }

  const stepOf =
    (name: string): Step =>
    (schema, value) => {
      if (!accepts(name, schema)) throw new Error(`${name} does not apply`)
      return (wrap[name] ?? derive[name]![1])(schema, value)
    }

  /** What leaks when the label is written before the step at `place`. */
  const leaks = (names: ReadonlyArray<string>, place: number, which: number): Array<string> => {
    // What Unknown has encoded may no longer fit the labelled member of the union.
    if (/with Unknown.*([eE]ncoded|flip)/.test(names.join())) return []
    if (losesTrace(names.slice(place).join(" > "))) return []
    const { hiddenFrom, label } = restrictions[which]!
    const steps = names.map(stepOf).toSpliced(place, 0, (schema, value) => [label(schema), value])
    const shown = whoSees(build(steps)).filter((audience) => hiddenFrom.some((each) => each === audience))
    return shown.length === 0 ? [] : [`${names.toSpliced(place, 0, "LABEL").join(" > ")}: ${shown.join()}`]
  }

  const singles = [
    ...Object.keys(wrap).map((name) => [name]),
    ...Object.entries(derive).map(([name, [after]]) => [after, name])
  ]

  it.each(singles.map((names) => [names.at(-1), names] as const))("%s keeps a label", (_name, names) => {
    expect(whoSees(build(names.map(stepOf)))).toContain("public")
    for (let place = 0; place <= names.length; place++) expect(leaks(names, place, 0)).toEqual([])
  })

  it("no random composition drops a label", { timeout: 60_000 + count * 500 }, () => {
    const random = seeded(12)
    const derivers = Object.keys(derive)
    const found: Array<string> = []
    let tried = 0
    for (let run = 0; run < count; run++) {
      const names: Array<string> = []
      for (let length = 2 + random(5), attempts = 0; names.length < length && attempts < 30; attempts++) {
        const more = random(2) === 0 ? singles[random(singles.length)]! : [derivers[random(derivers.length)]!]
        if (isTelling([...names, ...more].map(stepOf))) names.push(...more)
      }
      if (names.length > 1) tried++
      for (let place = 0; place < names.length; place++) found.push(...leaks(names, place, random(5)))
    }
    expect(found.sort((a, b) => a.length - b.length).slice(0, 40)).toEqual([])
    expect(tried).toBeGreaterThan(count * 0.9)
  })
}
