/** Writes a class's fields as a reason's. Each field stays where it is, between its own comments. */
import type { Node, ObjectExpression, TSPropertySignature, TSTypeLiteral } from "@babel/types"
import { dataTypeOf, type Field, schemaFields } from "../source/fields.ts"
import { bare, isCall, keyOf, objectOf, pathOf, textOf } from "../source/syntax.ts"
import { type Edit, indentAt, insert, replace, startsLine } from "../edit/edit.ts"
import type { Writer } from "../edit/rewrite.ts"
import type { Plan } from "./plan.ts"

/** An object that is edited where it stands, or new text for fields that are written some other way. */
export type FieldEdits =
  | { readonly kept: Node; readonly edits: ReadonlyArray<Edit> }
  | { readonly text: string }

type Around = readonly [before: string, after: string]

const labelAround = ({ use }: Writer, plan: Plan, name: string | undefined): Around => {
  const label = plan.labels.get(name ?? "")
  return label === undefined ? ["", ""] : [`${use("Sensitivity")}.${label}(`, ")"]
}

/** A `Data.TaggedError` checks nothing, so its types become schemas that check nothing either. */
const typeAround = (writer: Writer, plan: Plan, member: TSPropertySignature): Around => {
  const [before, after] = labelAround(writer, plan, keyOf(member))
  const unchecked = `${writer.use("Reason")}.unchecked<`
  return member.optional
    ? [`${before}${writer.use("Schema")}.optional(${unchecked}`, `>())${after}`]
    : [`${before}${unchecked}`, `>()${after}`]
}

const isName = (name: string): boolean => /^[\p{L}_$][\p{L}\d_$]*$/u.test(name)
const keyText = (name: string): string => (isName(name) ? name : JSON.stringify(name))
const objectText = (members: ReadonlyArray<string>): string =>
  members.length === 0 ? "{}" : `{ ${members.join(", ")} }`

const typeLiteralEdits = (writer: Writer, plan: Plan, literal: TSTypeLiteral): ReadonlyArray<Edit> =>
  (literal.members as ReadonlyArray<TSPropertySignature>).flatMap((member, index, all) => {
    const { style, text } = writer
    const [before, after] = typeAround(writer, plan, member)
    const type = member.typeAnnotation?.typeAnnotation
    const comma = index < all.length - 1 ? "," : startsLine(text, member.start!) ? style.trailingComma : ""
    const head = `${textOf(text, member.key)}: ${before}`
    return type === undefined
      ? [replace(member.start!, member.end!, `${head}any${after}${comma}`)]
      : [replace(member.start!, type.start!, head), replace(type.end!, member.end!, `${after}${comma}`)]
  })

const dataFields = (writer: Writer, plan: Plan): FieldEdits => {
  const type = dataTypeOf(plan.error)
  if (type?.type === "TSTypeLiteral") return { kept: type, edits: typeLiteralEdits(writer, plan, type) }
  const member = ({ file, name, node }: Field): string => {
    const signature = node as TSPropertySignature
    const [before, after] = typeAround(writer, plan, signature)
    const isInline = file === plan.error.file && node.start! > type!.start! && node.end! < type!.end!
    const whole =
      type!.type === "TSTypeReference" ? textOf(writer.text, type!) : `(${textOf(writer.text, type!)})`
    const own = isInline ? signature.typeAnnotation?.typeAnnotation : undefined
    return `${keyText(name)}: ${before}${own ? textOf(writer.text, own) : `${whole}[${JSON.stringify(name)}]`}${after}`
  }
  return { text: objectText(plan.fields.map(member)) }
}

/** Labels go on fields one by one, so shared fields are spelled out: `id: Public(Common.id)`. */
const spelledOut = (
  writer: Writer,
  plan: Plan,
  holder: string,
  names: ReadonlyArray<string>
): ReadonlyArray<string> =>
  names.map((name) => {
    const [before, after] = labelAround(writer, plan, name)
    return `${keyText(name)}: ${before}${holder}${isName(name) ? `.${name}` : `[${JSON.stringify(name)}]`}${after}`
  })

const holderText = (text: string, node: Node): string =>
  pathOf(node) !== undefined && bare(node) === node ? textOf(text, node) : `(${textOf(text, node)})`

const objectEdits = (writer: Writer, plan: Plan, object: ObjectExpression): ReadonlyArray<Edit> => {
  const { names, style, text } = writer
  const declared = object.properties.map((member) =>
    member.type === "SpreadElement"
      ? (schemaFields(names, { file: plan.error.file, node: member.argument }) ?? []).map(({ name }) => name)
      : [keyOf(member) ?? ""]
  )
  return object.properties.flatMap((member, index) => {
    const own = declared[index]!.filter(
      (name) => !declared.slice(index + 1).some((later) => later.includes(name))
    )
    if (!own.some((name) => plan.labels.has(name)) || member.type === "ObjectMethod") return []
    if (member.type === "SpreadElement") {
      const gap = startsLine(text, member.start!) ? style.newline + indentAt(text, member.start!) : " "
      const members = spelledOut(writer, plan, holderText(text, member.argument), own)
      return [replace(member.start!, member.end!, members.join(`,${gap}`))]
    }
    const [before, after] = labelAround(writer, plan, own[0])
    return [
      insert(member.value.start!, member.shorthand ? `${own[0]}: ${before}` : before),
      insert(member.value.end!, after)
    ]
  })
}

const schemaClassFields = (writer: Writer, plan: Plan): FieldEdits => {
  const { call, file } = plan.error
  const written = call.arguments[1]!
  // `Reason.TaggedError` takes a struct's fields, and not the struct.
  const struct = bare(written)
  const node = isCall(struct) ? struct.arguments[0]! : written
  const object = objectOf(node)
  if (object !== undefined) return { kept: node, edits: objectEdits(writer, plan, object) }
  const declared = writer.names.declarationOf(file, node)
  const isStruct = declared?.rest.length === 0 && isCall(bare(declared.node))
  const holder = `${holderText(writer.text, node)}${isStruct ? ".fields" : ""}`
  const all = plan.fields.map(({ name }) => name)
  return { text: plan.labels.size === 0 ? holder : objectText(spelledOut(writer, plan, holder, all)) }
}

export const fieldEdits = (writer: Writer, plan: Plan): FieldEdits =>
  (plan.error.maker === "data" ? dataFields : schemaClassFields)(writer, plan)
