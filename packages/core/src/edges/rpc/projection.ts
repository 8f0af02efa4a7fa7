/** A failure in plain JSON, for RPC protocols and for tool calls. */
import { type Exposure, type Snapshot, toSnapshot, type Violation } from "../../model/index.ts"
import { type JsonObject, present } from "../../values/index.ts"

/**
 * A failure as any RPC protocol carries it, in plain JSON. You need it to type the result of
 * `RpcBoundary.project`, or of your own format.
 */
export interface RpcProjection {
  readonly code: string
  /** The canonical status code, 1 to 16, from which each protocol derives its own. */
  readonly grpcCode: number
  readonly title: string
  readonly detail?: string
  readonly incident?: string
  readonly retryable: boolean
  /** In milliseconds. */
  readonly retryAfter?: number
  readonly hints?: ReadonlyArray<string>
  readonly help?: string
  readonly data?: JsonObject
  readonly errors?: ReadonlyArray<Violation>
  /** For the `operator` audience only. */
  readonly report?: Snapshot
}

export const formatRpc = (exposure: Exposure): RpcProjection => {
  const { answer, audience, incident, problem } = exposure
  const { code, detail, errors, grpcCode, help, hints, retryAfter, retryable, title } = problem
  return present<RpcProjection>({
    code,
    grpcCode,
    title,
    detail,
    incident,
    retryable,
    retryAfter,
    hints,
    help,
    // An operator's problem has no data, and a trusted peer needs it for its typed error like any caller.
    data: problem.data ?? (answer?.code === code ? answer.data : undefined),
    errors,
    report: audience === "operator" ? toSnapshot(exposure) : undefined
  })
}

/** The one line that a protocol's own `message` holds. */
export const statusMessage = ({ detail, title }: Pick<RpcProjection, "detail" | "title">): string =>
  detail || title

/** A failed tool call as a language model reads it. A model has no manual, so each name explains itself. */
export interface ToolAnswer extends Omit<RpcProjection, "grpcCode" | "retryAfter"> {
  /** Which parameters are wrong, by JSON pointer. */
  readonly errors?: ReadonlyArray<Violation>
  /** Whether the same call may succeed later. */
  readonly retryable: boolean
  readonly retryAfterSeconds?: number
}

export const formatTool = (exposure: Exposure): ToolAnswer => {
  const { code, data, detail, errors, help, hints, incident, report, retryAfter, retryable, title } =
    formatRpc(exposure)
  return present<ToolAnswer>({
    code,
    title,
    detail,
    hints,
    help,
    data,
    errors,
    retryable,
    retryAfterSeconds: retryAfter === undefined ? undefined : Math.ceil(retryAfter / 1000),
    incident,
    report
  })
}
