/**
 * Preloaded for the files named `*.lowered.test.ts`. They go past limits that no option sets, and that only a huge
 * input would reach. Such a test takes its sizes from the limit's constant.
 */
import { registerHooks } from "node:module"
import { isHuge } from "./huge.ts"

const lowered: Record<string, [name: string, value: number]> = {
  "core/src/values/limits.ts": ["maxSteps", 100_000],
  "core/src/report/knownSecrets.ts": ["maxPieces", 30_000],
  "faultline/src/logs/Piece.ts": ["maxPieceLength", 512 * 1024],
  "faultline/src/logs/Repeats.ts": ["maxRemembered", 100_000]
}

if (!isHuge)
  registerHooks({
    load: (url, context, next) => {
      const loaded = next(url, context)
      const limit = Object.entries(lowered).find(([file]) => url.endsWith(file))?.[1]
      if (limit === undefined) return loaded
      const declaration = new RegExp(`(const ${limit[0]}\\b[^=]*= ).*`)
      const source = Buffer.from(loaded.source as string).toString()
      if (!declaration.test(source)) throw new Error(`${url} no longer declares ${limit[0]}.`)
      return { ...loaded, source: source.replace(declaration, `$1${limit[1]}`) }
    }
  })
