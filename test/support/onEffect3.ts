/**
 * Preloading this runs the tests in packages/shared on Effect 3: their `effect` is Effect 3, and their `faultline` is
 * `faultline/v3`.
 */
import "../../packages/effect-v3/source/hooks.ts"
import { registerHooks } from "node:module"
import { entrySource, home, query, shared } from "../../packages/effect-v3/source/places.ts"

registerHooks({
  resolve: (specifier, context, next) => {
    if (!context.parentURL?.startsWith(`${shared.href}test/`)) return next(specifier, context)
    if (/^faultline(\/|$)/.test(specifier)) return next(entrySource(specifier).href, context)
    if (/^(#|@?effect\b)/.test(specifier))
      return next(specifier, { ...context, parentURL: `${home.href}package.json` })
    const resolved = next(specifier, context)
    return resolved.url.startsWith(`${shared.href}src/`)
      ? { ...resolved, url: resolved.url + query }
      : resolved
  }
})
