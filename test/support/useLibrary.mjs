// Preloaded in a child process, beside the bundle that `library` in prebuilt.ts makes. Imports of Effect and
// Faultline then come from that bundle.
import { createRequire, registerHooks } from "node:module"

const entries = createRequire(import.meta.url)("./library.cjs")

/** A module such as `effect/http/HttpRouter` is also a member of its folder's entry point. */
export const moduleOf = (specifier) => {
  const [, folder, name] = /^(.*?)(?:\/([A-Z]\w*))?$/.exec(specifier)
  const found = entries[specifier]?.() ?? entries[folder]?.()[name]
  // Loading it from its own files would bring a second copy of Effect.
  if (found === undefined) throw new Error(`Add ${specifier} to the library in test/support/prebuilt.ts.`)
  return found
}

registerHooks({
  resolve: (specifier, context, next) =>
    /^(effect|faultline|@effect)(\/|$)/.test(specifier) && specifier !== "faultline/lint"
      ? { url: `library:${specifier}`, shortCircuit: true }
      : next(specifier, context),
  load(url, context, next) {
    if (!url.startsWith("library:")) return next(url, context)
    const specifier = url.slice("library:".length)
    const source = [
      `import { moduleOf } from ${JSON.stringify(import.meta.url)}`,
      `const members = moduleOf("${specifier}")`,
      ...Object.keys(moduleOf(specifier)).map(
        (name) => `const _${name} = members.${name}; export { _${name} as ${name} }`
      )
    ].join("\n")
    return { format: "module", source, shortCircuit: true }
  }
})
