/**
 * From source, the imports in packages/shared resolve to Effect 4 and its port. Effect 3 gets a second
 * instance of each shared module, under the same path with a query, whose imports resolve from this
 * package. hooks.ts applies that rule in Node, esbuildPlugin.ts in esbuild, and
 * ../tsconfig.source.json in the compiler. The published package needs none of this, since the build
 * emits the shared source twice.
 */
export const query = "?effect=3"

export const home: URL = new URL("../", import.meta.url)

export const shared: URL = new URL("../../shared/", import.meta.url)

/** The source file of an entry point, such as `faultline/v3/http`. A bundler takes it in place of entries/. */
export const entrySource = (specifier: string): URL =>
  new URL(`src${specifier.replace(/^faultline(\/v3)?/, "")}/index.ts`, home)
