/** Draws a whole exposure: as one line, or as the tree of failures, the advice and the facts of the incident. */
import {
  allLinks,
  type ExposedChain,
  type ExposedLink,
  type Exposure,
  operationPath,
  type Problem,
  type RenderOptions,
  rootCause,
  storedChains
} from "../model/index.ts"
import { cut, escapeControls, maxNesting } from "../values/index.ts"
import { adviceRow, attachmentParts, dataRows, isAdvice, linkParts, seeRow } from "./link.ts"
import {
  aside,
  dim,
  leftOut,
  type Node,
  Page,
  paint,
  type Part,
  plural,
  prose,
  type Row,
  type Segment,
  styled
} from "./Row.ts"
import { type Theme, themeOf } from "./Theme.ts"

/** A link's message, without the placeholder of an error that has none. */
const ownMessage = ({ message }: ExposedLink): string => message.replace(/^\(no message\) ?/, "")

const headline = (link: ExposedLink): string => {
  const message = ownMessage(link)
  return `${link.code ?? link.name}${message && ": "}${message}`
}

/** One line, with its control characters escaped: what failed, during what, and the root cause. It is never empty. */
export const summary = ({ failures, problem }: Exposure): string => {
  const chain = failures?.[0]
  const outer = chain?.links[0]
  const root = rootCause(chain)
  const path = operationPath(chain)
  const parts = [
    outer === undefined ? `${problem.code}: ${problem.detail ?? problem.title}` : headline(outer),
    path.length > 0 ? ` (while ${path.join(" > ")})` : "",
    root === undefined || root === outer ? "" : `; root cause: ${headline(root)}`
  ]
  return parts.map((part) => cut(escapeControls(part), 512)).join("")
}

const statusOf = ({ exitCode, grpcCode, kind, status }: Problem): string =>
  `${kind} (HTTP ${status}, gRPC ${grpcCode}, exit ${exitCode})`

const answerOf = ({ code, detail, status, title }: Problem, isListed: boolean): string =>
  isListed ? `${status} with the error's own body` : `${status} ${code}: ${detail ?? title}`

/** The traces that the failure passed through, the deciding failure's first. */
export const traceIdsOf = ({ failures }: Exposure): ReadonlyArray<string> => [
  ...new Set(allLinks(failures).flatMap(({ spans = [] }) => spans.flatMap(({ traceId }) => traceId ?? [])))
]

/** What identifies the incident, as a table. */
const factRows = (
  exposure: Exposure,
  versions: Readonly<Record<string, string>> | undefined,
  theme: Theme
): ReadonlyArray<Row> => {
  const { answer, audience, boundary, context, fingerprint, incident, problem, service, time } = exposure
  const lead = (name: string): Segment => dim(`${name}: `.padEnd(theme.thorough ? 13 : 0))
  const rowsOf = (facts: Readonly<Record<string, string | undefined>>): ReadonlyArray<Row> =>
    Object.entries(facts).flatMap(([name, text]) => (text ? [[lead(name), styled(text)]] : []))
  const level = exposure.level && `${exposure.level}, since a cause is an outage or a defect`
  if (!theme.thorough) return rowsOf({ level, incident })
  const facts = {
    title: problem.detail === undefined ? undefined : problem.title,
    kind: statusOf(problem),
    level,
    "public sees": answer && answerOf(answer, exposure.listed === true),
    service:
      service &&
      [service.name, service.version, service.environment && `(${service.environment})`]
        .filter(Boolean)
        .join(" "),
    versions: Object.entries(versions ?? {})
      .map(([name, version]) => `${name} ${version}`)
      .join(", "),
    boundary,
    time,
    audience: theme.unfolded ? audience : undefined,
    incident,
    trace: traceIdsOf(exposure).join(", "),
    fingerprint
  }
  return [...rowsOf(facts), ...dataRows(context, lead("context"), theme)]
}

const channelTags = { failure: undefined, defect: "defect", interrupt: "interrupted" }

const note = (head: Row): Node => ({ head, parts: [], children: [] })

const headOf = (link: ExposedLink, tags: ReadonlyArray<string | undefined>, isFirst: boolean): Row => {
  const { code, name, service } = link
  const message = ownMessage(link)
  const shown = [...tags, service && `from ${service}`].filter((tag) => tag)
  return [
    styled(shown.length > 0 ? `[${shown.join(", ")}] ` : "", "tag"),
    styled(code ?? name, isFirst ? "error" : "strong"),
    ...(message.trim() === "" ? [] : [styled(": "), prose(message, isFirst ? "strong" : undefined)])
  ]
}

/** Draws a chain under its outermost link: first that link's branches, then each source in turn. */
const chainNode = (
  { channel, count, links }: ExposedChain,
  role: string | undefined,
  nesting: number,
  theme: Theme
): Node => {
  const [outermost, ...sources] = links.flatMap((link, index): ReadonlyArray<Node> => {
    const isFirst = index === 0
    const node: Node = {
      sign: styled(isFirst ? theme.glyphs.failure : theme.glyphs.source, "error"),
      head: headOf(
        link,
        isFirst
          ? [role, count === undefined ? undefined : `${count} times`, channelTags[channel]]
          : [link.recovered && "recovered"],
        isFirst
      ),
      parts: linkParts(link, links[index - 1], theme),
      children: chainNodes(link.branches ?? [], link.omitted?.branches ?? 0, nesting + 1, theme)
    }
    return [...leftOut(isFirst ? 0 : link.omitted?.links, "link", theme).map(note), node]
  })
  // A chain is never empty.
  const node = outermost as Node
  return { ...node, children: [...node.children, ...sources] }
}

/** The failures of a report, or the branches of a link, then a note for those that are not shown. */
const chainNodes = (
  chains: ReadonlyArray<ExposedChain>,
  omitted: number,
  nesting: number,
  theme: Theme
): ReadonlyArray<Node> => {
  // A snapshot from elsewhere may nest deeper than a report does, until its margins outgrow its text.
  const kept = nesting > 2 * maxNesting ? [] : chains
  const folded = Math.max(0, kept.length - theme.failures)
  const nodes = kept
    .slice(0, theme.failures)
    .map((chain, index) =>
      chainNode(chain, chain.role ?? (nesting > 0 || index > 0 ? "parallel" : undefined), nesting, theme)
    )
  return [
    ...nodes,
    ...(folded > 0 ? [note(aside(`${plural(folded, "more failure")} in the full report`, theme))] : []),
    ...leftOut(omitted + chains.length - kept.length, "failure", theme).map(note)
  ]
}

const briefRow = (link: ExposedLink): Row => [
  ...headOf(link, [], false),
  ...(link.frames === undefined
    ? []
    : [dim(" while "), styled(link.frames.map(({ action }) => action).join(" > "))])
]

/** A line for each failure that the unit had handled before. */
const earlierRows = ({ earlier = [], omittedEarlier }: Exposure, theme: Theme): ReadonlyArray<Row> => [
  ...leftOut(omittedEarlier, "earlier failure", theme),
  ...earlier.map(({ count, links }) => [
    dim(count === undefined ? "earlier: " : `earlier, ${count} times: `),
    ...links.flatMap((link, index) =>
      index === 0 ? briefRow(link) : [dim("; root cause: "), ...briefRow(link)]
    )
  ])
]

const compact = (exposure: Exposure, theme: Theme): string => {
  const { failures, incident, omittedFailures = 0 } = exposure
  const others = Math.max(0, (failures?.length ?? 0) - 1) + omittedFailures
  const line = summary(exposure)
  const colon = line.search(/[:;] | \(while |$/)
  const rest =
    (others > 0 ? `; ${plural(others, "more failure")}` : "") + (incident ? ` [incident ${incident}]` : "")
  return paint([styled(line.slice(0, colon), "error"), styled(line.slice(colon)), dim(rest)], theme)
}

const violationRows = ({ errors = [] }: Problem): ReadonlyArray<Row> =>
  errors.map(({ detail, pointer }) => [
    dim("invalid"),
    styled(pointer && ` ${pointer}`, "tag"),
    styled(": "),
    prose(detail)
  ])

const delayText = (millis: number): string =>
  millis < 1000 ? `${millis} ms` : `${Math.ceil(millis / 1000)} s`

/** What to try: the declaration's advice, then that of each link of the deciding chain, each piece once. */
const adviceParts = (
  problem: Problem,
  links: ReadonlyArray<ExposedLink>,
  theme: Theme
): ReadonlyArray<Part> => {
  const { help, hints = [], retryable, retryAfter } = problem
  const attached = links.flatMap((link) => link.attachments?.filter(isAdvice) ?? [])
  const retry = retryAfter === undefined ? "it may succeed later" : `after ${delayText(retryAfter)}`
  const parts = [
    ...hints.map((hint) => adviceRow("hint", hint)),
    ...attached.flatMap((attachment) => attachmentParts(attachment, theme)),
    ...(help === undefined ? [] : [seeRow(help)]),
    ...(retryable ? [adviceRow("retry", retry)] : [])
  ]
  return theme.unfolded ? parts : [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()]
}

/** The link without the field that its list of violations shows already. */
const withoutViolations = (link: ExposedLink, problem: Problem): ExposedLink => {
  const { errors, ...values } = link.fields?.values ?? {}
  const isShown = errors !== undefined && JSON.stringify(errors) === JSON.stringify(problem.errors)
  return isShown ? { ...link, fields: { values } } : link
}

/** The chain that decided the answer, without its advice and violations, which are drawn separately. */
const deciding = (chain: ExposedChain, problem: Problem, theme: Theme): ExposedChain => ({
  ...chain,
  links: chain.links.map((link, index) => ({
    ...(theme.unfolded || index > 0 ? link : withoutViolations(link, problem)),
    attachments: link.attachments?.filter((attachment) => !isAdvice(attachment)) ?? []
  }))
})

/**
 * An exposure as text, without a final line break. It depends on its arguments alone, and nothing
 * in the exposure can act on a terminal or pose as a line of the report.
 */
export const render = (
  exposure: Exposure,
  options: RenderOptions,
  theme: Theme = themeOf(options)
): string => {
  if (options.detail === "compact") return compact(exposure, theme)
  const { omittedFailures = 0, problem } = exposure
  const stored = storedChains(exposure)
  const chains = stored.map((chain, index) => (index === 0 ? deciding(chain, problem, theme) : chain))
  const page = new Page(theme)
  const paragraph = (parts: ReadonlyArray<Part>): void => {
    if (parts.length > 0 && page.lines.length > 0) page.line("", [])
    page.parts(parts, "")
  }
  const facts = factRows(exposure, options.versions, theme)
  // In an issue people read the first lines, but in a terminal, the last ones stay in view.
  if (options.detail === "submit") paragraph(facts)
  for (const [index, node] of chainNodes(chains, omittedFailures, 0, theme).entries()) {
    if (page.lines.length > 0) page.line("", [])
    page.tree(index === 0 ? { ...node, parts: [...violationRows(problem), ...node.parts] } : node)
  }
  paragraph(earlierRows(exposure, theme))
  const advice = adviceParts(problem, stored[0]?.links ?? [], theme)
  paragraph(theme.thorough ? advice : [...advice, ...facts])
  if (theme.thorough && options.detail !== "submit") paragraph(facts)
  const text = page.lines.join("\n")
  // In a fence, Markdown keeps the tree and runs nothing. No text of the report starts a line, so none can close it.
  return options.detail === "submit" ? `\`\`\`text\n${text}\n\`\`\`` : text
}
