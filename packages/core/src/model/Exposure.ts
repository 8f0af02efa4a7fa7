import type { Audience, Label } from "../labels/index.ts"
import { type JsonObject, present } from "../values/index.ts"
import type { Violation } from "./Definition.ts"
import type { Kind, Level } from "./Kind.ts"

/**
 * What one audience may know of a failure: plain JSON, already filtered, scrubbed and limited in size. You
 * need it to write your own `format` for `HttpBoundary.HttpBoundary` or another boundary. A format receives
 * nothing else, so it cannot leak. Snapshots store it as it is, so every member is part of a stored format.
 */
export interface Exposure {
  readonly audience: Audience
  /** A UUID, given when the failure reaches a boundary. */
  readonly incident?: string
  readonly problem: Problem

  // The members below are for operators only.

  /** When the incident was opened, in ISO 8601. */
  readonly time?: string
  /** The boundary that opened it, such as "http". */
  readonly boundary?: string
  readonly service?: Service
  /** The same for failures of the same origin, across requests, machines and line shifts. */
  readonly fingerprint?: string
  /** Request-scoped context, such as the request id and the tenant. */
  readonly context?: ExposedData
  /** The problem that the public gets. */
  readonly answer?: Problem
  /** The caller got the error itself, since the endpoint lists it. Of `answer`, only the status was sent. */
  readonly listed?: true
  /** The failure that decided the answer comes first. */
  readonly failures?: ReadonlyArray<ExposedChain>
  readonly omittedFailures?: number
  /** Other failures of the same unit of work, oldest first. The code handled them, and went on. */
  readonly earlier?: ReadonlyArray<ExposedEarlier>
  readonly omittedEarlier?: number
  /** The level of the log record, where it is not the one that the problem's kind gives. */
  readonly level?: Level
}

export const snapshotVersion = 1

/**
 * A failure as it is stored. `faultline` is the format's version, and marks the object among other JSON. You
 * need it to type a column or a message that holds the result of `Report.snapshot`.
 */
export interface Snapshot extends Exposure {
  readonly faultline: typeof snapshotVersion
}

export const toSnapshot = (exposure: Exposure): Snapshot => ({ faultline: snapshotVersion, ...exposure })

/** A failure that was handled, in brief: its outermost error and its root cause, without their data. */
export interface ExposedEarlier extends ExposedChain {}

export interface Service {
  readonly name: string
  readonly version?: string
  readonly environment?: string
}

/** The identity of a failure, and what to do about it. */
export interface Problem {
  readonly code: string
  readonly kind: Kind
  readonly title: string
  readonly status: number
  readonly grpcCode: number
  readonly exitCode: number
  readonly retryable: boolean
  /** In milliseconds. */
  readonly retryAfter?: number
  readonly detail?: string
  readonly hints?: ReadonlyArray<string>
  /** An absolute URL. */
  readonly help?: string
  /** For callers only: operators find the fields on the first link. */
  readonly data?: JsonObject
  readonly errors?: ReadonlyArray<Violation>
}

export interface ExposedData {
  readonly values: JsonObject
  /** Labels by JSON pointer into `values`. A value without one has its parent's, and at the top is Internal. */
  readonly labels?: Readonly<Record<string, Label>>
  /** Compact JWEs by JSON pointer, for values that show as a placeholder. */
  readonly sealed?: Readonly<Record<string, string>>
}

/** How a failure travelled: in the typed channel, as a defect, or as an interruption. */
export type Channel = "failure" | "defect" | "interrupt"

/** How a failure relates to the one that it is listed beside or under. */
export type Role = "parallel" | "suppressed" | "finalizer" | "attempt"

export interface ExposedChain {
  readonly channel: Channel
  readonly role?: Role
  /** How often it occurred, if more than once. */
  readonly count?: number
  /** From the outermost to the root cause. Never empty. */
  readonly links: ReadonlyArray<ExposedLink>
}

/**
 * One error of a chain with its context, as operators see it. You need it to type the results of
 * `Report.links` and `Report.rootCause`.
 */
export interface ExposedLink {
  /** A reason's tag, or a foreign error's name. */
  readonly name: string
  readonly message: string
  /** Reasons have a code and a kind; foreign errors have neither. */
  readonly code?: string
  readonly kind?: Kind
  /** No error holds this one as its cause. The journal knows that the link above was raised while it was handled. */
  readonly recovered?: true
  /** The codes that it had before `Fault.convert`, earliest first. */
  readonly convertedFrom?: ReadonlyArray<string>
  /** On the first link that another service reported: that service's name. */
  readonly service?: string
  /** In ISO 8601. */
  readonly time?: string
  /** A reason's fields, or a foreign error's allowed properties. */
  readonly fields?: ExposedData
  /** Outermost first, as the operations were entered. */
  readonly frames?: ReadonlyArray<ExposedFrame>
  /** From `Fault.attach`, innermost first. */
  readonly attached?: ReadonlyArray<ExposedData>
  readonly attachments?: ReadonlyArray<ExposedAttachment>
  /** Outermost first. Spans that the link's own source lists already are left out. */
  readonly spans?: ReadonlyArray<ExposedSpan>
  /** Call sites, innermost first, as `name (file:line:column)`. */
  readonly stack?: ReadonlyArray<string>
  /** The first call site in the application's own code, as `file:line:column`. */
  readonly location?: string
  readonly branches?: ReadonlyArray<ExposedChain>
  readonly omitted?: Omitted
}

/** How much a limit left out. */
export interface Omitted {
  /** Links between the one before and this one. */
  readonly links?: number
  readonly frames?: number
  readonly attachments?: number
  readonly spans?: number
  readonly stack?: number
  readonly branches?: number
}

export interface ExposedFrame {
  readonly action: string
  readonly fields?: ExposedData
  readonly location?: string
  readonly stack?: ReadonlyArray<string>
}

export interface ExposedSpan {
  readonly name: string
  readonly traceId?: string
  readonly spanId?: string
  readonly attributes?: ExposedData
}

/** A typed attachment. Its data holds `value`, and `text` when its key has a renderer. An opaque one has no data. */
export interface ExposedAttachment {
  readonly name: string
  readonly data?: ExposedData
}

/** The links that lead to the root cause. Where a chain ends in an aggregate, its first member carries on. */
export const mainLine = (chain: ExposedChain | undefined): ReadonlyArray<ExposedLink> => {
  if (chain === undefined) return []
  const member = chain.links.at(-1)?.branches?.find((branch) => branch.role === "parallel")
  return [...chain.links, ...mainLine(member)]
}

export const rootCause = (chain: ExposedChain | undefined): ExposedLink | undefined => mainLine(chain).at(-1)

/** The actions that were under way, outermost first. */
export const operationPath = (chain: ExposedChain | undefined): ReadonlyArray<string> =>
  (chain?.links ?? []).flatMap((link) => (link.frames ?? []).map((frame) => frame.action))

/** Every link, depth first: each link, then its branches, then its source. */
export const allLinks = (chains: ReadonlyArray<ExposedChain> | undefined): ReadonlyArray<ExposedLink> =>
  (chains ?? []).flatMap((chain) => chain.links.flatMap((link) => [link, ...allLinks(link.branches)]))

/** The chains of a stored exposure. One that was made for a caller has none, so its problem stands in. */
export const storedChains = ({ failures, problem }: Exposure): ReadonlyArray<ExposedChain> => {
  if (failures !== undefined && failures.length > 0) return failures
  const { code, data, detail, kind, title } = problem
  const link = present<ExposedLink>({
    name: code,
    message: detail ?? title,
    code,
    kind,
    fields: data && { values: data }
  })
  return [{ channel: "failure", links: [link] }]
}

/** A link's call sites. A reason over a source with a stack has only its location. */
export const callSitesOf = ({ location, stack }: ExposedLink): ReadonlyArray<string> =>
  stack ?? (location === undefined ? [] : [location])

/** The names under which the built-in attachments are stored. Users' keys cannot take this prefix. */
export const reservedPrefix = "faultline/"

export const helpName = "faultline/help"
export const suggestionName = "faultline/suggestion"
export const locatorName = "faultline/locator"
export const excerptName = "faultline/excerpt"
