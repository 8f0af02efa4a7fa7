/** What a kind sets by default, and a declaration, then the policy, can override. */
export interface Overrides {
  /** Short, and the same for every occurrence. */
  readonly title?: string | undefined
  /** What the caller can try. */
  readonly hints?: ReadonlyArray<string> | undefined
  /** The HTTP status, 400 to 599. */
  readonly status?: number | undefined
  /** The gRPC status code, 1 to 16. */
  readonly grpcCode?: number | undefined
  /** The process exit code, 1 to 255. */
  readonly exitCode?: number | undefined
  /** Whether the same request may succeed later. */
  readonly retryable?: boolean | undefined
  /** In milliseconds. */
  readonly retryAfter?: number | undefined
  /** Whether callers get a generic identity in place of this one. */
  readonly masked?: boolean | undefined
}

type Check = readonly [accepts: (value: unknown) => boolean, expected: string]

const isText = (value: unknown): boolean => typeof value === "string" && value.trim() !== ""
const flag: Check = [(value) => typeof value === "boolean", "true or false"]
const between = (min: number, max: number): Check => [
  (value) => typeof value === "number" && Number.isInteger(value) && value >= min && value <= max,
  `a whole number from ${min} to ${max}`
]

export const isDelay = (value: unknown): value is number =>
  typeof value === "number" && value >= 0 && value <= Number.MAX_SAFE_INTEGER

const checks: Readonly<Record<keyof Overrides, Check>> = {
  title: [isText, "a text that is not empty"],
  hints: [(value) => Array.isArray(value) && value.every(isText), "an array of texts"],
  status: between(400, 599),
  grpcCode: between(1, 16),
  exitCode: between(1, 255),
  retryable: flag,
  retryAfter: [isDelay, "a finite duration that is not negative"],
  masked: flag
}

export const overrideNames = Object.keys(checks) as ReadonlyArray<keyof Overrides>

/** Says what is wrong with the first override that is not valid. */
export const checkOverrides = (overrides: Overrides): string | undefined => {
  const name = overrideNames.find(
    (name) => overrides[name] !== undefined && !checks[name][0](overrides[name])
  )
  return name === undefined ? undefined : `\`${name}\` must be ${checks[name][1]}.`
}
