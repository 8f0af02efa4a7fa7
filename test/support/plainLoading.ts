/** Makes a test's stack frames those that a user's program would have. */
import { registerHooks, setSourceMapsSupport } from "node:module"

// Node keeps each position when it strips types, and looking for source maps slows every stack down.
setSourceMapsSupport(false)
// Vitest adds the time to a test file's URL. That would hide its source from a report, and defeat the compile cache.
registerHooks({
  resolve: (specifier, context, next) => {
    const resolved = next(specifier, context)
    return { ...resolved, url: resolved.url.replace(/(?<=\.test\.ts)\?vitest=\d+$/, "") }
  }
})
