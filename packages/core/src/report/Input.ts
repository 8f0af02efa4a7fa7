import { type Data, labelled, type Struct } from "../labels/index.ts"
import type { Settings } from "../model/index.ts"
import { asCredential, isSecretName, isWeak, unknownSecrets } from "../scrub/index.ts"
import { isObject, maxSteps, peek } from "../values/index.ts"
import { KnownSecrets } from "./knownSecrets.ts"

/**
 * Where a schema has confidential or `Redacted` parts. Unlike a shape, it also fits a value that is not decoded yet,
 * or that does not decode. It is a function because schemas can be recursive.
 */
export type Secrecy = () => {
  readonly isSecret?: boolean
  /** Schemas that the value may have instead. Each of them counts. */
  readonly options?: ReadonlyArray<Secrecy>
  readonly members?: ReadonlyArray<readonly [name: string, secrecy: Secrecy]>
  /** The schemas of every item of a list, or every value of a record. */
  readonly items?: ReadonlyArray<Secrecy>
}

export const wholeSecret: Secrecy = () => ({ isSecret: true })

/** One part of a unit's input, such as its headers, with the schemas that describe it. */
export type InputPart = readonly [value: unknown, schemas?: ReadonlyArray<Secrecy> | undefined]

const addLabelled = (secrets: KnownSecrets, root: unknown, schemas: ReadonlyArray<Secrecy>): void => {
  const seen = new Map<Secrecy, Set<unknown>>()
  const queue: Array<readonly [Secrecy, unknown, string]> = []
  const add = (secrecy: Secrecy, value: unknown, name = ""): void => {
    const values = seen.get(secrecy) ?? new Set()
    if (value === undefined || values.has(value)) return
    seen.set(secrecy, values.add(value))
    queue.push([secrecy, value, name])
  }
  for (const secrecy of schemas) add(secrecy, root)
  for (const [secrecy, value, name] of queue) {
    if (queue.length > maxSteps) return secrets.addSecret(unknownSecrets)
    const { isSecret, items = [], members = [], options = [] } = secrecy()
    if (isSecret === true && isSecretName(name)) secrets.addCredential(value)
    else if (isSecret === true) secrets.addSecret(value)
    for (const option of options) add(option, value, name)
    for (const [key, member] of members) add(member, peek(value, key), key)
    // In a query string, a list of one item arrives as a single value.
    for (const item of items)
      for (const each of isObject(value) ? Object.values(value) : [value]) add(item, each)
  }
}

/** The texts in these parts that are labelled confidential, are `Redacted`, or have a credential's name. */
export const secretsOfInput = (parts: ReadonlyArray<InputPart>, settings: Settings): ReadonlySet<string> => {
  const secrets = new KnownSecrets(settings)
  for (const [value, schemas = []] of parts) {
    if (schemas.length > 0) addLabelled(secrets, value, schemas)
    secrets.addData(labelled({ value }, "internal"))
  }
  // A credential that also has a label was added in both forms. The caller chose it, so it stays weak.
  const { values } = secrets
  return new Set([...values].filter((each) => !isWeak(each) || !values.has(asCredential(each))))
}

const { shape } = /* @__PURE__ */ labelled({}, "confidential")

/** The secrets in a unit's input, for `Unit.know`. They are read when a log, a span or a report first needs them. */
export class Input implements Data {
  readonly #read: () => Iterable<string>
  #value: object | undefined

  constructor(read: () => Iterable<string>) {
    this.#read = read
  }

  get shape(): Struct {
    return shape
  }

  get value(): object {
    try {
      return (this.#value ??= { secrets: [...this.#read()] })
    } catch {
      return { secrets: [unknownSecrets] }
    }
  }

  /** Forgets the secrets, so that they are read again. Call it when more input has arrived, such as the body. */
  refresh(): void {
    this.#value = undefined
  }
}
