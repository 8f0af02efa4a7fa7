export const details = ["compact", "medium", "full", "submit", "debug"] as const

export type Detail = (typeof details)[number]

export interface RenderOptions {
  /** The default is `"medium"`: what failed, why, and what to try. */
  readonly detail?: Detail | undefined
  /** ANSI colours. Off by default, and always for `"submit"`. */
  readonly color?: boolean | undefined
  /** `false` draws the tree in ASCII. The report's own text is left as it is. */
  readonly unicode?: boolean | undefined
  /** Columns for each level of the tree, from 1 to 8. The default is 2. */
  readonly indent?: number | undefined
  /** Columns to wrap at. Without it, lines are not wrapped. */
  readonly width?: number | undefined
  /** Makes locations and URLs terminal hyperlinks (OSC 8). Off by default, and always for `"submit"`. */
  readonly links?: boolean | undefined
  /** Locations inside this directory are shown relative to it. */
  readonly root?: string | undefined
  /** Versions to list beside the service's own, such as `{ node: process.version }`. From `"full"` up. */
  readonly versions?: Readonly<Record<string, string>> | undefined
}
