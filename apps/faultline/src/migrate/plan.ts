/** Decides what each error class becomes: its identity, its labels, and whether its wire shape is kept. */
import { type Kind, kinds } from "#core/model"
import { isSecretName } from "#core/scrub"
import { basename, dirname } from "node:path"
import type { Node } from "@babel/types"
import { shortPath } from "../io/expand.ts"
import {
  contentsOf,
  holdsDefect,
  holdsRedacted,
  isFixedChoice,
  isOwnErrors,
  numberOf
} from "../source/contents.ts"
import type { ErrorClass } from "../source/errorClass.ts"
import { type Field, fieldsOf } from "../source/fields.ts"
import { kindOfStatus, kindOfTag, wordsOf } from "../source/kindOf.ts"
import type { Located } from "../source/names.ts"
import type { Project } from "../source/project.ts"
import { lineOf, propertyOf, stringOf } from "../source/syntax.ts"
import { type Annotations, annotationsOf, obstacleIn } from "./obstacles.ts"
import type { Place, Uses } from "./uses.ts"

/** A tag's words, without its namespace, and without a closing "Error" that adds nothing. */
const phraseOf = (tag: string): ReadonlyArray<string> => {
  const words = wordsOf(tag.split(/[./:]/).findLast((part) => wordsOf(part).length > 0) ?? "Error")
  const isPadded =
    words.length > 2 && /^(error|exception)$/i.test(words.at(-1)!) && kindOfTag(tag) !== undefined
  return isPadded ? words.slice(0, -1) : words
}

const titleOf = (tag: string): string => {
  const text = phraseOf(tag)
    .map((word) =>
      word.length > 1 && word === word.toUpperCase() && /\p{Ll}/u.test(tag) ? word : word.toLowerCase()
    )
    .join(" ")
  return text.charAt(0).toUpperCase() + text.slice(1)
}

const maxCodeLength = 63

/** As many whole words as fit. Only a first word that is too long by itself is cut. */
const snake = (words: ReadonlyArray<string>, length: number): string => {
  const text = words
    .join("_")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^a-z0-9_]/g, "")
    .replace(/_+/g, "_")
    .replace(/^[^a-z]+/, "")
  const end = `${text}_`.lastIndexOf("_", length)
  return text.slice(0, end < 0 ? length : end).replace(/_$/, "")
}

/** `<package>.<tag>`, with the file's name or a number in it where that code is taken. It adds the code to `taken`. */
export const takeCode = (taken: Set<string>, tag: string, packageName: string, file: string): string => {
  const prefix = snake(wordsOf(packageName.replace(/^@.*\//, "")), 20) || "app"
  const module = snake(wordsOf(basename(file).replace(/\..*/, "")), 20) || "module"
  const codeWith = (head: string, tail: string): string =>
    `${head}.${snake(phraseOf(tag), maxCodeLength - head.length - tail.length - 1) || "error"}${tail}`
  let code = codeWith(prefix, "")
  // After a few tries the number jumps past all codes so far, so many classes of one name stay quick.
  for (let attempt = 1; taken.has(code); attempt += attempt < 9 ? 1 : taken.size)
    code = codeWith(`${prefix}.${module}`, attempt === 1 ? "" : `_${attempt}`)
  taken.add(code)
  return code
}

export type Label = "Public" | "Internal" | "Confidential"

export interface Plan {
  readonly error: ErrorClass
  readonly fields: ReadonlyArray<Field>
  readonly labels: ReadonlyMap<string, Label>
  readonly annotations: Annotations
  readonly code: string
  readonly kind: Kind
  readonly title: string
  /** The status that callers get today, where the class has no annotation for it. */
  readonly status: number | undefined
  /** Whether callers go on getting it as they do today. */
  readonly keepsWire: boolean
  /** What a person must decide about the fields that callers get. */
  readonly review: ReadonlyArray<string>
  readonly notes: ReadonlyArray<Note>
}

/** What holds for many classes, and needs no decision. Each is printed once, with its classes. */
// oxfmt-ignore
export const notes = {
  guessed: "The kind is guessed from the tag. Change it if it is wrong.",
  unknown: "The tag does not tell the kind, so it is `internal`.",
  keeps500: "Callers get 500 today, and still do. Remove `status` to answer with the kind's.",
  cause: "Callers now get a placeholder for `cause`.",
  unsent: "Nothing here lists these, so callers get only a mask that names the kind. If another repository sends one, give it Public labels and `wire`.",
  hidden: "Their JSON, spreads and copies no longer have their fields, and `structuredClone` may refuse them. An empty `message` is now the title."
} as const

export type Note = keyof typeof notes

const where = ({ file, line }: Place): string => `${shortPath(file)}:${line}`

const isLiteralChoice = (type: Node | undefined): boolean =>
  type?.type === "TSUnionType"
    ? type.types.every(isLiteralChoice)
    : /^TS(LiteralType|UndefinedKeyword|NullKeyword|BooleanKeyword)$/.test(type?.type ?? "")

/** Whether a `Data.TaggedError`'s field has a choice of literals as its type. */
const isLiteralType = ({ node }: Field): boolean =>
  node.type === "TSPropertySignature" && isLiteralChoice(node.typeAnnotation?.typeAnnotation)

const labelOf = (project: Project, field: Field, keepsWire: boolean): Label | undefined => {
  const contents = field.node.type === "TSPropertySignature" ? undefined : contentsOf(project, field)
  const isChoice = contents === undefined ? isLiteralType(field) : isFixedChoice(contents)
  // A `cause` without a label is the reason's source. Code branches on one that is a choice of literals,
  // and callers on one that is a choice of the project's own errors, so those stay fields.
  const isData = isChoice || (keepsWire && contents !== undefined && isOwnErrors(contents))
  if (field.name === "cause" && !isData) return undefined
  if (keepsWire) return "Public"
  if (field.name === "cause") return "Internal"
  return isSecretName(field.name) && !isChoice ? "Confidential" : undefined
}

/** What a reader should know about a field that callers get today. */
const remarksOn = (
  project: Project,
  field: Field,
  staysPlain: (error: ErrorClass) => boolean
): ReadonlyArray<string> => {
  const contents = contentsOf(project, field)
  const plain = contents.classes.find(({ error }) => staysPlain(error))?.error
  if (plain !== undefined)
    return [`Callers get a placeholder for ${plain.name} in \`${field.name}\`, until it is a reason too.`]
  if (field.name === "cause" || isFixedChoice(contents)) return []
  if (holdsDefect(contents) || holdsRedacted(contents))
    return [`Callers no longer get the errors and Redacted values in \`${field.name}\`.`]
  return isSecretName(field.name)
    ? [`\`${field.name}\` is named like a secret, and callers still get it.`]
    : []
}

/** Returns the planner, which gives a class's plan, or why it stays as it is. */
export const makePlanner = (project: Project, uses: Uses): ((error: ErrorClass) => Plan | string) => {
  const { names, packages } = project
  /** The classes that a name stands for, itself or as a union. */
  const classesAt = ({ file, node }: Located, depth = 0): ReadonlyArray<ErrorClass> => {
    const target = depth < 4 ? names.resolve(file, node) : undefined
    const members =
      target?._tag === "Declared" ? uses.unions.get(`${target.file}\n${target.path.join()}`) : []
    return [
      ...project.findClasses(file, node),
      ...(members ?? []).flatMap((each) => classesAt(each, depth + 1))
    ]
  }
  const firstUses = (references: ReadonlyArray<Located>): ReadonlyMap<ErrorClass, Place> =>
    new Map(
      references
        .toReversed()
        .flatMap(({ file, node }) =>
          classesAt({ file, node }).map((error) => [error, { file, line: lineOf(node) }] as const)
        )
    )
  const [asValue, extended] = [firstUses(uses.asValue), firstUses(uses.extended)]
  const taken = new Set(
    project.classes.flatMap(({ call }) => stringOf(propertyOf(call.arguments[2], "code")) ?? [])
  )

  /** The annotations to carry over, or why the class stays as it is. */
  const examine = (error: ErrorClass): Annotations | string => {
    const extension = extended.get(error)
    const serializer = uses.serialized.get(error.tag ?? "")
    const struct = project.sent.get(error)?.find(({ only }) => only !== undefined)
    const schemaUse = error.maker === "schema" && !project.sent.has(error) ? asValue.get(error) : undefined
    return (
      obstacleIn(error, fieldsOf(names, error)) ??
      (extension && `${where(extension)} calls its \`.extend\`, and a reason cannot be extended`) ??
      (serializer &&
        `${where(serializer)} turns it into JSON whole, and a reason's JSON has another shape. Name the fields there`) ??
      (struct &&
        `${where(struct)} lists a struct with its tag, and a boundary sends no reason through that. List the class itself`) ??
      (schemaUse &&
        `${where(schemaUse)} uses it as a schema, and the source does not show who gets it. Label its fields by hand`) ??
      annotationsOf(names, error)
    )
  }

  const staysPlain = (error: ErrorClass): boolean =>
    error.maker !== "reason" && (!project.chosen.has(error.file) || typeof examine(error) === "string")

  return (error) => {
    const annotations = examine(error)
    if (typeof annotations === "string") return annotations
    const listed = fieldsOf(names, error)
    const sendings = project.sent.get(error) ?? []
    const keepsWire = sendings.length > 0
    if (listed === undefined && keepsWire)
      return "callers get fields of it that cannot be listed from the source. Write them out"
    const fields = listed ?? []

    // HttpApi answers 500 for an error that has no status, neither of its own nor where it is listed.
    const overHttp = sendings.filter(({ protocol }) => protocol === "http")
    const isDefault = annotations.status === undefined && overHttp.some(({ status }) => status === undefined)
    const stated = annotations.status
      ? numberOf(annotations.status)
      : isDefault
        ? undefined
        : overHttp[0]?.status
    const tag = error.tag ?? error.name
    const named = kindOfTag(tag) ?? kindOfTag(error.name)
    // Several kinds share a status, and then the tag chooses among them.
    const fits = named !== undefined && (stated === undefined || kinds[named].status === stated)
    const kind = fits ? named : stated === undefined ? "internal" : kindOfStatus(stated)
    // A boundary also answers 500 for an error that nothing lists.
    const today = stated ?? (isDefault || (!keepsWire && kinds[kind].status !== 500) ? 500 : undefined)
    const status = annotations.status === undefined ? today : undefined

    const sent = keepsWire ? fields : []
    const applies: Record<Note, boolean> = {
      guessed: stated === undefined && named !== undefined,
      unknown: stated === undefined && named === undefined,
      keeps500: isDefault && kinds[kind].status !== 500,
      cause: sent.some((field) => labelOf(project, field, true) === undefined),
      unsent: !keepsWire,
      hidden: !keepsWire
    }
    const packageName = packages
      .around(dirname(error.file))
      .find(({ manifest }) => typeof manifest.name === "string")?.manifest.name
    return {
      error,
      fields,
      labels: new Map(
        fields.flatMap((field) => {
          const label = labelOf(project, field, keepsWire)
          return label === undefined ? [] : [[field.name, label] as const]
        })
      ),
      annotations,
      code: takeCode(taken, tag, (packageName as string | undefined) ?? "", error.file),
      kind,
      title: titleOf(tag),
      status,
      keepsWire,
      review: sent.flatMap((field) => remarksOn(project, field, staysPlain)),
      notes: (Object.keys(notes) as Array<Note>).filter((note) => applies[note])
    }
  }
}
