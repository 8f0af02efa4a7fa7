import type { ExposedData, ExposedFrame, ExposedLink, ExposedSpan } from "../../policy/Exposure.ts"
import { attachmentParts } from "./attachments.ts"
import type { Part } from "./draw.ts"
import { foldRepeats, stackRows } from "./fold.ts"
import type { Look } from "./Look.ts"
import { locationRun } from "./place.ts"
import { dim, leftOut, type Row, run } from "./Row.ts"
import { dataRows, guardRows, inline, joined } from "./values.ts"

const frameRows = ({ action, fields, location, stack }: ExposedFrame, look: Look): ReadonlyArray<Row> => [
  [
    dim("while "),
    run(action),
    ...inline(fields, look),
    ...(location === undefined ? [] : [dim(" at "), locationRun(location, look)])
  ],
  ...guardRows(fields, look),
  ...(look.unfolded ? stackRows(stack ?? [], [], look).map((row) => [run("  "), ...row]) : [])
]

const spanRows = ({ attributes, name, spanId, traceId }: ExposedSpan, look: Look): ReadonlyArray<Row> => [
  [dim("in span "), run(name), ...inline(attributes, look)],
  ...(look.unfolded && (traceId ?? spanId)
    ? [[dim(`  trace ${traceId ?? "-"}, span ${spanId ?? "-"}`)]]
    : []),
  ...guardRows(attributes, look)
]

const allSpanRows = (spans: ReadonlyArray<ExposedSpan>, look: Look): ReadonlyArray<Row> => {
  if (look.thorough || spans.length === 0) {
    return foldRepeats(
      spans.map((span) => spanRows(span, look)),
      look
    )
  }
  const names = spans
    .filter((span, index) => span.name !== spans[index - 1]?.name)
    .map(({ name }) => [run(name)])
  return [[dim("in span "), ...joined(names, ` ${look.glyphs.step} `)]]
}

const identityRows = (
  { code, convertedFrom, kind, name, time }: ExposedLink,
  look: Look
): ReadonlyArray<Row> =>
  [
    look.unfolded && code !== undefined && `class ${name}, kind ${kind ?? "unknown"}`,
    look.unfolded && time !== undefined && `time ${time}`,
    look.thorough && convertedFrom?.length && `converted from ${convertedFrom.join(` ${look.glyphs.step} `)}`
  ].flatMap((text) => (typeof text === "string" ? [[dim(text)]] : []))

/** A ready reason's `detail` is its message, which is shown already. */
const fieldsOf = ({ fields, message }: ExposedLink, look: Look): ExposedData | undefined => {
  const { detail, ...values } = fields?.values ?? {}
  return detail === message && !look.unfolded ? { values } : fields
}

/** All that is drawn under a link's message: its data, then what was under way, then where. */
export const linkParts = (
  link: ExposedLink,
  above: ExposedLink | undefined,
  look: Look
): ReadonlyArray<Part> => {
  const { attached = [], attachments = [], frames = [], location, omitted, spans = [], stack = [] } = link
  const hasStack = look.thorough && stack.length > 0
  return [
    ...identityRows(link, look),
    ...[fieldsOf(link, look), ...attached].flatMap((data) => dataRows(data, dim("with "), look)),
    ...attachments.flatMap((attachment) => attachmentParts(attachment, look)),
    ...leftOut(omitted?.attachments, "attachment", look),
    ...foldRepeats(
      frames.map((frame) => frameRows(frame, look)),
      look
    ),
    ...leftOut(omitted?.frames, "frame", look),
    ...allSpanRows(spans, look),
    ...leftOut(omitted?.spans, "span", look),
    ...(hasStack ? stackRows(stack, above?.stack ?? [], look) : []),
    ...(!hasStack && location !== undefined ? [[dim("at "), locationRun(location, look)]] : []),
    ...leftOut(look.thorough ? omitted?.stack : 0, "stack line", look)
  ]
}
