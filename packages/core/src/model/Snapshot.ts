import type { Exposure } from "./Exposure.ts"

export const snapshotVersion = 1

/** An exposure as it is stored. `faultline` is the format's version, and marks the object among other JSON. */
export interface Snapshot extends Exposure {
  readonly faultline: typeof snapshotVersion
}

export const toSnapshot = (exposure: Exposure): Snapshot => ({ faultline: snapshotVersion, ...exposure })
