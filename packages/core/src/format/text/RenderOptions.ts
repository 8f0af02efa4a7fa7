export type Detail = "compact" | "medium" | "full" | "submit" | "debug"

export interface RenderOptions {
  readonly detail?: Detail | undefined
  readonly color?: boolean | undefined
  readonly unicode?: boolean | undefined
  readonly indent?: number | undefined
  /** Columns to wrap at. Without it, lines are not wrapped. */
  readonly width?: number | undefined
}
