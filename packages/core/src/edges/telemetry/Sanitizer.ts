import { makeReport, type Thrown } from "../../context/index.ts"
import { decide, diagnose, type Diagnosis, exposeData, type View } from "../../expose/index.ts"
import { type Data, labelled } from "../../labels/index.ts"
import { labelOfName, type Settings } from "../../model/index.ts"
import { buildTree, KnownSecrets } from "../../report/index.ts"
import { isSecretName, makeScrubber, type Scrubber } from "../../scrub/index.ts"
import { isObject, isSanitized, put } from "../../values/index.ts"
import { standInsOf } from "./standIns.ts"

type Values = Readonly<Record<string, unknown>>

type Failures = readonly [Thrown, ...Array<Thrown>]

/**
 * How many errors of one entry get a full stand-in, which is a sanitized copy. Each needs a report, which is
 * slow to build.
 */
const maxStandIns = 32

/**
 * A sink is a logger, a tracer or an error reporter. Plain Effect gives it values of any depth, so it gets
 * more levels than a report does.
 */
const minSinkDepth = 32

const isTooShortForSecret = (value: unknown): boolean =>
  typeof value === "boolean" || (typeof value === "number" && value > 0 && value < 100_000)

/** The attributes whose value names a part of the program. */
const namesCode = new Set(["error.type", "http.route", "http.request.method", "rpc.method", "rpc.service"])

const uuid = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

/** A sink's values are bounded by the size of a record alone. */
const sinkView = (settings: Settings, scrub: Scrubber | undefined, standIn: View["standIn"]): View => {
  const { depth, record } = settings.limits
  const limits = {
    ...settings.limits,
    depth: Math.max(depth, minSinkDepth),
    items: record / 8,
    string: record
  }
  return { audience: "operator", settings, limits, scrub, standIn, budget: record }
}

/**
 * Gives the operator's view of whatever one log entry or one span holds, through the same reader as
 * a report. A secret in any of its parts is scrubbed from all the others.
 */
export class Sanitizer {
  readonly #settings: Settings
  readonly #known: Array<Data>
  readonly #failures: Array<Thrown> = []
  #secrets: ReadonlySet<string> | undefined
  #scrubber: Scrubber | undefined
  #standIns = 0

  /** `known` is labelled data that the entry may quote. `parts` is everything that will be sanitized. */
  constructor(settings: Settings, known: ReadonlyArray<Data>, parts: ReadonlyArray<unknown>) {
    this.#settings = settings
    this.#known = [...known]
    let found = 0
    const collect = (failures: Failures): null => {
      if (found++ < maxStandIns) this.#failures.push(...failures.slice(0, settings.limits.failures))
      return null
    }
    // A first pass finds every failure that the second will show.
    for (const value of parts) {
      if (!isObject(value) || isSanitized(value)) continue
      const data = labelled({ value }, "internal")
      const isFailure = exposeData(data, sinkView(settings, undefined, collect))?.values.value === null
      if (!isFailure) this.#known.push(data)
    }
  }

  get #allSecrets(): ReadonlySet<string> {
    if (this.#secrets !== undefined) return this.#secrets
    const settings = this.#settings
    const [first, ...rest] = this.#failures
    if (first !== undefined) {
      const failures = [first, ...rest] as const
      const tree = buildTree({ failures, settings, known: this.#known }, decide(failures, settings))
      return (this.#secrets = tree.secrets)
    }
    const secrets = new KnownSecrets(settings)
    for (const data of this.#known) secrets.addData(data)
    return (this.#secrets = secrets.values)
  }

  get #scrub(): Scrubber {
    return (this.#scrubber ??= makeScrubber(this.#settings.scrub, this.#allSecrets))
  }

  /** The name of an annotation, an attribute or a span. It stays readable when other text is withheld. */
  name(name: string): string {
    return this.#scrub(name, this.#settings.limits.record, true)
  }

  text(text: string): string {
    return this.#scrub(text, this.#settings.limits.record)
  }

  diagnose(failures: Failures): Diagnosis {
    const settings = this.#settings
    const isAll = failures.length === this.#failures.length
    const known = isAll ? this.#known : [labelled({ secrets: [...this.#allSecrets] }, "confidential")]
    return diagnose(makeReport({ failures, settings, known }), settings.limits.record)
  }

  #standIn(failures: Failures): unknown {
    if (this.#standIns++ >= maxStandIns) return "<error>"
    const errors = standInsOf(this.diagnose(failures)).map(({ error }) => error)
    return errors.length === 1 ? errors[0] : errors
  }

  #read(data: Data): Values {
    const view = sinkView(this.#settings, this.#scrub, (failures) => this.#standIn(failures))
    return exposeData(data, view)?.values ?? {}
  }

  /** A part of a message. A value that needs no change is returned as it is. It never throws. */
  value(value: unknown): unknown {
    return typeof value === "string" ? this.text(value) : this.#read(labelled({ "": value }, "internal"))[""]
  }

  #attributeText(name: string, text: string): string {
    // The patterns know a query's first parameter by the "?" before it.
    if (name === "url.query") return this.text(`?${text}`).replace(/^\?/, "")
    return namesCode.has(name) ? this.name(text) : this.text(text)
  }

  /** A span attribute or a log annotation. */
  named(name: string, value: unknown): unknown {
    // An incident id is never scrubbed: a short secret can be part of it by chance, and records are found by it.
    if (typeof value === "string" && name.endsWith("incident") && uuid.test(value)) return value
    // Unless the name has a label or is a credential's, the reader would do exactly this. Skipping it saves
    // about 4% of a request that is logged.
    if (labelOfName(this.#settings, name) === undefined && !isSecretName(name)) {
      if (typeof value === "string") return this.#attributeText(name, value)
      if (isObject(value) ? isSanitized(value) : isTooShortForSecret(value)) return value
    }
    return Object.values(this.#read({ shape: this.#settings.spanAttributes, value: { [name]: value } }))[0]
  }

  /** Sanitizes annotations or attributes, with their names. It throws if the object cannot be read. */
  values(values: Values): Values {
    const result: Record<string, unknown> = {}
    let isSame = true
    for (const name of Object.keys(values)) {
      const value = values[name]
      const key = this.name(name)
      const shown = this.named(name, value)
      isSame &&= key === name && Object.is(shown, value)
      put(result, key, shown)
    }
    return isSame ? values : result
  }
}
