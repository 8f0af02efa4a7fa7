/** Writes a plan into its class's `extends` clause. The rest of the class is not touched. */
import { kinds } from "#core/model"
import type { CallExpression, Node } from "@babel/types"
import { firstCallee, textOf } from "../source/syntax.ts"
import { type Edit, indentAt, insert, replace, startsLine } from "../edit/edit.ts"
import type { Writer } from "../edit/rewrite.ts"
import { fieldEdits } from "./fieldEdits.ts"
import type { Plan } from "./plan.ts"

export const reviewMark = "TODO(faultline)"

const optionsText = (writer: Writer, plan: Plan, indent: string, comments: ReadonlyArray<string>): string => {
  const { style, text } = writer
  const { annotations, keepsWire, kind } = plan
  const written = (node: Node | undefined): string | undefined => node && textOf(text, node)
  const options = Object.entries({
    code: style.quote(plan.code),
    kind: style.quote(kind),
    title: written(annotations.title) ?? style.quote(plan.title),
    description: written(annotations.description),
    status: written(annotations.status) ?? plan.status?.toString(),
    // Callers go on getting what they get today, be it the error or a mask.
    masked: keepsWire === kinds[kind].masked ? String(!keepsWire) : undefined,
    retryable: !keepsWire && kinds[kind].retryable ? "false" : undefined,
    wire: keepsWire ? style.quote("tagged") : undefined
  }).filter(([, value]) => value !== undefined)
  const lines = options.flatMap(([name, value], index) => [
    ...(name === "wire" ? plan.review : []).map((remark) => `// ${reviewMark}: ${remark}`),
    `${name}: ${value}${index < options.length - 1 ? "," : style.trailingComma}`
  ])
  const body = [...comments, ...lines].map((line) => `${style.newline}${indent}${style.indent}${line}`)
  return `{${body.join("")}${style.newline}${indent}}`
}

const headEdits = (writer: Writer, { annotations, error }: Plan): ReadonlyArray<Edit> => {
  const callee = firstCallee(error.call)
  const maker = `${writer.use("Reason")}.TaggedError`
  if (error.maker === "data") return [replace(callee.start!, callee.end!, `${maker}<${error.name}>()`)]
  const first = error.call.callee as CallExpression
  const { identifier } = annotations
  const isMoved = identifier !== undefined && first.arguments.length === 0
  return [
    replace(callee.start!, callee.end!, maker),
    ...(isMoved ? [insert(first.end! - 1, textOf(writer.text, identifier))] : [])
  ]
}

export const classEdits = (writer: Writer, plan: Plan): ReadonlyArray<Edit> => {
  const { comments, style, text } = writer
  const { call, declaration, maker } = plan.error
  const tag = call.arguments[0]!
  const end = (declaration!.superTypeParameters ?? call).end!
  const fields = fieldEdits(writer, plan)

  // Where each argument has a line of its own, the options get one too.
  const isStacked = startsLine(text, tag.start!)
  const indent = indentAt(text, tag.start!)
  const gap = isStacked ? `,${style.newline}${indent}` : ", "
  const ending = isStacked ? `${style.trailingComma}${style.newline}${indentAt(text, call.end! - 1)})` : ")"
  const isInPlace = "kept" in fields && maker === "schema" && fields.kept === call.arguments[1]
  const edits = [
    ...headEdits(writer, plan),
    ...("kept" in fields ? fields.edits : []),
    ...("kept" in fields && !isInPlace ? [replace(tag.end!, fields.kept.start!, gap)] : [])
  ]
  const start = "kept" in fields ? fields.kept.end! : tag.end!

  // A comment in text that is replaced moves into the options.
  const moved = comments
    .filter((comment) =>
      [...edits, { start, end }].some((edit) => comment.start! >= edit.start && comment.end! <= edit.end)
    )
    .map((comment) => text.slice(comment.start, comment.end))
  const rest = ["", ...("text" in fields ? [fields.text] : []), optionsText(writer, plan, indent, moved)]
  return [...edits, replace(start, end, rest.join(gap) + ending)]
}
