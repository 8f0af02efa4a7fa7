import { isSecretName, makeScrubber, scrubbed, type Scrubber } from "../../capture/index.ts"
import { decide, diagnose, type Diagnosis, exposeData, placeholder } from "../../expose/index.ts"
import {
  type Data,
  isSealed,
  type Label,
  labelled,
  makeReport,
  reportStateOf,
  type Settings,
  type Thrown
} from "../../model/index.ts"
import { buildTree, KnownSecrets, unwrap } from "../../report/index.ts"
import { isError, isObject, isPlainData, isSanitized, put } from "../../values/index.ts"
import { standInsOf } from "./standIns.ts"

type Values = Readonly<Record<string, unknown>>

const withheld = "<unreadable>"

/** How deep in plain objects and arrays an error still becomes a whole stand-in, and how many do. */
const maxDepth = 3
const maxFailures = 32

const uuid = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

const isPlain = (value: object): boolean =>
  Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null)

const plainScrubbers = new WeakMap<Settings, Scrubber>()

export const labelOfAttribute = ({ spanAttributes }: Settings, name: string): Label | undefined =>
  spanAttributes.members.find((member) => member.name === name)?.shape.label

/**
 * Gives the operator's view of whatever one log entry or one span holds. A secret that any part of
 * it knows is scrubbed from all the others. A value that needs no change is returned as it is.
 */
export class Sanitizer {
  readonly #settings: Settings
  readonly #known: ReadonlyArray<Data>
  readonly #failures: Array<Thrown> = []
  #secrets: ReadonlySet<string> | undefined
  #scrub: Scrubber | undefined
  #standIns = 0

  /** `known` is labelled data that the entry may quote. `parts` is everything that will be screened. */
  constructor(settings: Settings, known: ReadonlyArray<Data>, parts: ReadonlyArray<unknown>) {
    this.#settings = settings
    const data = [...known]
    let allowance = 1_000
    const visit = (value: unknown, depth: number): void => {
      if (!isObject(value) || isSanitized(value) || allowance-- <= 0) return
      try {
        const failures = this.#failuresIn(value)
        if (failures !== undefined) this.#failures.push(...failures.slice(0, settings.limits.failures))
        else if (depth === 0 && !isPlainData(value)) data.push(labelled({ value }, "internal"))
        if (failures !== undefined || depth >= maxDepth || !isPlain(value)) return
        for (const member of Object.values(value)) visit(member, depth + 1)
      } catch {
        // What cannot be read is withheld later.
      }
    }
    for (const part of parts) visit(part, 0)
    this.#known = data
  }

  #failuresIn(value: object): ReadonlyArray<Thrown> | undefined {
    const isFailure = isError(value) || reportStateOf(value) !== undefined
    return isFailure ? [{ value, channel: "failure" }] : unwrap(value, this.#settings)
  }

  get #allSecrets(): ReadonlySet<string> {
    if (this.#secrets !== undefined) return this.#secrets
    const settings = this.#settings
    const [first, ...rest] = this.#failures
    if (first !== undefined) {
      const failures = [first, ...rest] as const
      const tree = buildTree({ failures, settings, context: this.#known }, decide(failures, settings))
      return (this.#secrets = tree.secrets)
    }
    const secrets = new KnownSecrets(settings)
    for (const data of this.#known) secrets.addData(data)
    return (this.#secrets = secrets.values)
  }

  text(text: string): string {
    const settings = this.#settings
    if (this.#scrub === undefined) {
      const secrets = this.#allSecrets
      const isPlain = secrets.size === 0
      this.#scrub = (isPlain && plainScrubbers.get(settings)) || makeScrubber(settings.scrub, secrets)
      if (isPlain) plainScrubbers.set(settings, this.#scrub)
    }
    return this.#scrub(text, settings.limits.record)
  }

  diagnose(failures: readonly [Thrown, ...Array<Thrown>]): Diagnosis {
    const settings = this.#settings
    const isAll = failures.length === this.#failures.length
    const context = isAll ? this.#known : [labelled({ secrets: [...this.#allSecrets] }, "confidential")]
    return diagnose(makeReport({ failures, settings, context }), settings.limits.record)
  }

  /** It never throws. */
  value(value: unknown, depth = 0): unknown {
    try {
      if (typeof value === "string") return this.text(value)
      if (!isObject(value) || isSanitized(value)) return value
      const [first, ...rest] = this.#failuresIn(value) ?? []
      if (first !== undefined) {
        if (this.#standIns++ >= maxFailures) return "<error>"
        const errors = standInsOf(this.diagnose([first, ...rest])).map(({ error }) => error)
        return errors.length === 1 ? errors[0] : errors
      }
      const isSmall = isPlain(value) && Object.keys(value).length <= this.#settings.limits.items
      if (!isSmall || depth >= maxDepth) return isPlainData(value) ? value : this.#asJson(value)
      if (!Array.isArray(value)) return this.values(value as Values, depth + 1)
      if (value.length > this.#settings.limits.items) return this.#asJson(value)
      const items = value.map((item) => this.value(item, depth + 1))
      return items.every((item, index) => Object.is(item, value[index])) ? value : items
    } catch {
      return withheld
    }
  }

  #asJson(value: object): unknown {
    const settings = this.#settings
    const { limits } = settings
    const scrub = makeScrubber(settings.scrub, this.#allSecrets)
    const view = { audience: "operator", settings, limits, scrub, budget: limits.record } as const
    return exposeData(labelled({ value }, "internal"), view)?.values.value
  }

  /** A span attribute or a log annotation. */
  named(name: string, value: unknown, depth = 0): unknown {
    const label = labelOfAttribute(this.#settings, name)
    if (label !== undefined && isSealed(label)) return placeholder(label)
    if (typeof value !== "string") return this.value(value, depth)
    // A short secret can be part of any id by chance, and this id joins the records.
    if (label === "public" || (name.endsWith("incident") && uuid.test(value))) return value
    return label === undefined && isSecretName(name) ? scrubbed : this.value(value)
  }

  /** It may throw, if the object cannot be read. */
  values(values: Values, depth = 0): Values {
    const result: Record<string, unknown> = {}
    let isSame = true
    for (const [name, value] of Object.entries(values)) {
      const shown = this.named(name, value, depth)
      isSame &&= Object.is(shown, value)
      put(result, name, shown)
    }
    return isSame ? values : result
  }
}
