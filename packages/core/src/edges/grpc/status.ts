/** Writes a failure as a `google.rpc.Status`, shortened to fit in trailers. */
import { base64Encode } from "@bufbuild/protobuf/wire"
import type { ExposedChain, ExposedLink, Problem, Snapshot } from "../../model/index.ts"
import { cut, type Draft, orUndefined, pointerKeys, present } from "../../values/index.ts"
import { makeTranslator, type TranslateOptions } from "../http/index.ts"
import { type RpcProjection, statusMessage } from "../rpc/index.ts"
import { toErrorInfo } from "./errorInfo.ts"
import { encode, type Message, type Name, typeName } from "./messages.ts"

/** An encoded message, and its type's full name, such as `google.rpc.ErrorInfo`. */
export interface Detail {
  readonly type: string
  readonly value: Uint8Array
}

/**
 * A gRPC status, in each form that a server may want. You need it to type the result of
 * `GrpcBoundary.project`.
 */
export interface GrpcProjection {
  /** The status code, 1 to 16. */
  readonly code: number
  /** Plain text. A gRPC library percent-encodes it. */
  readonly message: string
  readonly details: ReadonlyArray<Detail>
  /** The three members above as a `google.rpc.Status`: the value of `grpc-status-details-bin`. */
  readonly status: Uint8Array
  /** Fully encoded, for a server that writes HTTP/2 or gRPC-Web trailers itself. */
  readonly trailers: Readonly<Record<"grpc-status" | "grpc-message" | "grpc-status-details-bin", string>>
}

export interface Localized {
  /** A BCP 47 tag, such as `de-CH`. */
  readonly locale: string
  readonly message: string
}

/** All that goes into a status. */
interface Content extends RpcProjection {
  readonly domain: string
  readonly localized?: Localized
}

/** Clients refuse more than 8 KiB. The last KiB is left to the response's other headers. */
const maxTrailerBytes = 7 * 1024

/** The largest `google.protobuf.Duration`, 10,000 years. */
const maxDelay = 315_576_000_000_000

const detailOf = <N extends Name>(name: N, message: Message<N> | undefined): ReadonlyArray<Detail> =>
  message === undefined ? [] : [{ type: typeName(name), value: encode(name, message) }]

const toDuration = (millis: number): Message<"Duration"> => ({
  seconds: BigInt(Math.floor(millis / 1000)),
  nanos: Math.floor((millis % 1000) * 1e6)
})

/** A JSON pointer as `BadRequest` names a field: `/items/0/sku` is `items[0].sku`. `toPointer` reads it back. */
const toFieldPath = (pointer: string): string => {
  const [start, ...keys] = pointerKeys(pointer.replace(/^#/, ""))
  if (start !== "") return pointer
  return keys
    .map((key, index) => {
      if (/^[A-Za-z_]\w*$/.test(key)) return index === 0 ? key : `.${key}`
      return `[${/^\d+$/.test(key) ? key : JSON.stringify(key)}]`
    })
    .join("")
}

const detailsOf = (content: Content, shortened: ReadonlyArray<string>): ReadonlyArray<Detail> => {
  const { domain, errors, help, incident, localized, report, retryAfter, title } = content
  const fieldViolations = errors?.map(({ code = "", detail, pointer }) => ({
    field: toFieldPath(pointer),
    description: detail,
    // `BadRequest` asks for upper snake case, and has no place for params.
    reason: /^[a-z][a-z\d_]{1,61}[a-z\d]$/.test(code) ? code.toUpperCase() : "",
    localizedMessage: undefined
  }))
  return [
    ...detailOf("ErrorInfo", toErrorInfo(content, domain, shortened)),
    ...detailOf(
      "RetryInfo",
      retryAfter === undefined ? undefined : { retryDelay: toDuration(Math.min(retryAfter, maxDelay)) }
    ),
    ...detailOf("BadRequest", fieldViolations && { fieldViolations }),
    ...detailOf("Help", help === undefined ? undefined : { links: [{ description: title, url: help }] }),
    ...detailOf("RequestInfo", incident === undefined ? undefined : { requestId: incident, servingData: "" }),
    ...detailOf("LocalizedMessage", localized),
    ...detailOf("DebugInfo", report && { stackEntries: [], detail: JSON.stringify(report) })
  ]
}

/** A space at either end is encoded too, since HTTP/2 forbids it in a header's value. */
const percentEncode = (text: string): string => text.replace(/[^ -$&-~]+|^ | $/g, encodeURIComponent)

const build = (content: Content, shortened: ReadonlyArray<string>): GrpcProjection => {
  const [code, message] = [content.grpcCode, statusMessage(content).toWellFormed()]
  const details = detailsOf(content, shortened)
  const status = encode("Status", {
    code,
    message,
    details: details.map(({ type, value }) => ({ typeUrl: `type.googleapis.com/${type}`, value }))
  })
  const trailers = {
    "grpc-status": String(code),
    "grpc-message": percentEncode(message),
    "grpc-status-details-bin": base64Encode(status, "std_raw")
  }
  return { code, message, details, status, trailers }
}

/** Counts as HTTP/2 does, with 32 bytes for each header, and with the message as escaped as any gRPC library sends it. */
const fits = ({ message, trailers }: GrpcProjection): boolean =>
  Object.entries({ ...trailers, "grpc-message": encodeURIComponent(message) }).reduce(
    (bytes, [name, value]) => bytes + name.length + value.length + 32,
    0
  ) <= maxTrailerBytes

type Change = Partial<Draft<Content>>

const cutTexts =
  (bytes: number) =>
  ({ detail, localized, title }: Content): Change => ({
    title: cut(title, bytes),
    detail: detail && cut(detail, bytes),
    localized: localized && { locale: localized.locale, message: cut(localized.message, bytes) }
  })

const counted = ["frames", "attachments", "spans", "stack", "branches"] as const

/** The link without these lists, and with a count of what they held. */
const without = (link: ExposedLink, names: ReadonlyArray<(typeof counted)[number]>): ExposedLink => {
  const held = names.filter((name) => link[name] !== undefined)
  const counts = held.map((name) => [name, (link.omitted?.[name] ?? 0) + (link[name]?.length ?? 0)] as const)
  return present<ExposedLink>({
    ...link,
    ...Object.fromEntries(held.map((name) => [name, undefined])),
    omitted: held.length === 0 ? link.omitted : { ...link.omitted, ...Object.fromEntries(counts) }
  })
}

const withoutStacks = (chain: ExposedChain): ExposedChain => ({
  ...chain,
  links: chain.links.map((link) =>
    present<ExposedLink>({ ...without(link, ["stack"]), branches: link.branches?.map(withoutStacks) })
  )
})

const nameAndMessage = (link: ExposedLink): ExposedLink =>
  present<ExposedLink>({
    ...without(link, counted),
    message: cut(link.message, 256),
    fields: undefined,
    attached: undefined
  })

/** Keeps only the deciding failure, and of that only the outermost link and the root cause. */
const endsOnly = (report: Snapshot): Snapshot => {
  const [first, ...others] = report.failures ?? []
  const [outermost, ...sources] = first?.links ?? []
  if (first === undefined || outermost === undefined) return report
  const gap = sources.reduce((sum, link) => sum + 1 + (link.omitted?.links ?? 0), -1)
  const root = sources
    .slice(-1)
    .map((link) => (gap > 0 ? { ...link, omitted: { ...link.omitted, links: gap } } : link))
  return present<Snapshot>({
    ...report,
    failures: [{ ...first, links: [outermost, ...root].map(nameAndMessage) }],
    omittedFailures: (report.omittedFailures ?? 0) + others.length || undefined
  })
}

const firstErrors =
  (count: number) =>
  ({ errors }: Content): Change =>
    errors !== undefined && errors.length > count + 1
      ? {
          errors: [
            ...errors.slice(0, count),
            { pointer: "", detail: "More were left out", code: "truncated" }
          ]
        }
      : {}

const membersUnder =
  (length: number) =>
  ({ data }: Content): Change => ({
    data:
      data &&
      Object.fromEntries(Object.entries(data).filter((member) => JSON.stringify(member).length < length))
  })

/**
 * The steps that shorten a status, least needed part first. After the last step only the identity is left,
 * which always fits.
 */
const steps: ReadonlyArray<readonly [part: string, change: (content: Content) => Change]> = [
  [
    "report",
    ({ report }) => ({
      report: report && present<Snapshot>({ ...report, failures: report.failures?.map(withoutStacks) })
    })
  ],
  ["message", cutTexts(1024)],
  ["errors", firstErrors(30)],
  ["report", ({ report }) => ({ report: report && endsOnly(report) })],
  ["message", cutTexts(256)],
  ["errors", firstErrors(5)],
  ["data", membersUnder(4096)],
  ["report", () => ({ report: undefined })],
  ["hints", () => ({ hints: undefined })],
  ["data", membersUnder(256)],
  ["errors", () => ({ errors: undefined })],
  ["data", () => ({ data: undefined })],
  ["help", () => ({ help: undefined })],
  ["message", () => ({ localized: undefined })],
  [
    "identity",
    ({ code, domain, incident }) => ({
      code: code.slice(0, 63),
      domain: domain.slice(0, 253),
      incident: incident?.slice(0, 128)
    })
  ]
]

/** The fullest `google.rpc.Status` of a failure that fits in trailers. It names the parts that were shortened. */
export const formatGrpc = (
  projection: RpcProjection,
  domain: string,
  localized?: Localized
): GrpcProjection => {
  const shortened = new Set<string>()
  let content = present<Content>({ ...projection, domain, localized })
  let built = build(content, [])
  for (const [part, change] of steps) {
    if (fits(built)) break
    const next = present<Content>({ ...content, ...change(content) } as Draft<Content>)
    if (JSON.stringify(next) === JSON.stringify(content)) continue
    content = next
    built = build(content, [...shortened.add(part)])
  }
  return built
}

export interface LocalizeOptions extends TranslateOptions {
  /** The call's `accept-language` metadata. With it, the status has a `LocalizedMessage`. */
  readonly acceptLanguage?: string | null | undefined
}

/** The answer's message in the caller's language, if the caller named one. Translations that are not valid give none. */
export const localize = (
  answer: RpcProjection,
  { exitCode, kind, status }: Problem,
  { acceptLanguage, language, translations }: LocalizeOptions
): Localized | undefined => {
  if (!acceptLanguage) return undefined
  return orUndefined(() => {
    const translate = makeTranslator({
      language,
      translations: translations?.filter(({ code }) => code === answer.code)
    })
    const translated = translate({ ...answer, exitCode, kind, status }, acceptLanguage)
    // A wording with a title alone leaves the detail in the declared language, under the wrong locale.
    const { detail, title } = translated.problem
    const isStale = detail === answer.detail && title !== answer.title
    return { locale: translated.language, message: isStale ? title : statusMessage(translated.problem) }
  })
}
