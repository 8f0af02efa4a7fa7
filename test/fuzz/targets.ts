import type { Target } from "./oracles.ts"
import { Random } from "./Random.ts"
import * as command from "./targets/command.ts"
import * as remote from "./targets/remote.ts"
import * as stored from "./targets/stored.ts"
import * as text from "./targets/text.ts"

export const targets: Readonly<Record<string, Target>> = { ...remote, ...stored, ...command, ...text }

/** Runs the case that a seed such as `snapshot:17` names. A failure says how to run it again. */
export const runCase = async (seed: string): Promise<boolean> => {
  const target = targets[seed.split(":")[0]!]
  if (target === undefined) throw new Error(`A seed starts with one of: ${Object.keys(targets).join(", ")}`)
  try {
    return await target(new Random(seed))
  } catch (cause) {
    throw new Error(`The case failed. Run it again with: npm run fuzz -- ${seed}`, { cause })
  }
}
