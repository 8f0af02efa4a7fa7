import { type LayerOptions, layerOptionsOf } from "#core/edges/options"
import { type Definition, DefinitionKey, isCode } from "#core/model"
import { isObject, peek } from "#core/values"

export interface Exports {
  readonly file: string
  readonly exports: unknown
}

/** Each with the first module that exports it. */
export interface Gathered {
  readonly files: ReadonlyArray<string>
  readonly definitions: ReadonlyMap<Definition, string>
  readonly layers: ReadonlyMap<LayerOptions, string>
}

const maxDepth = 8

/** Namespaces, arrays, plain objects, maps, sets and a class's statics. Instances, such as a client or a server, are left alone. */
const childrenOf = (value: object): ReadonlyArray<unknown> => {
  try {
    if (value instanceof Map || value instanceof Set) return [...value.values()]
    const prototype: unknown = Object.getPrototypeOf(value)
    const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null
    return isPlain || Array.isArray(value) || typeof value === "function"
      ? Object.keys(value).map((key) => peek(value, key))
      : []
  } catch {
    return []
  }
}

/** Finds reason classes and governance layers by their brands, so that any copy of Faultline may have made them. */
export const gather = (modules: ReadonlyArray<Exports>): Gathered => {
  const definitions = new Map<Definition, string>()
  const layers = new Map<LayerOptions, string>()
  const seen = new Set<unknown>()
  for (const { exports, file } of modules) {
    let level: ReadonlyArray<unknown> = [exports]
    for (let depth = 0; depth <= maxDepth; depth++) {
      level = level.flatMap((value) => {
        if (!isObject(value) || seen.has(value)) return []
        seen.add(value)
        const definition = peek(value, DefinitionKey) as Definition | undefined
        const options = layerOptionsOf(value)
        if (options !== undefined) layers.set(options, file)
        else if (definition === undefined || !isCode(peek(definition, "code"))) return childrenOf(value)
        else if (!definitions.has(definition)) definitions.set(definition, file)
        return []
      })
    }
  }
  return { files: modules.map(({ file }) => file), definitions, layers }
}
