/** The private annotations and nodes of Schema's AST. */
import { lazily, peek } from "#core/values"
import { withMembers } from "#shared/effect-internals/overrides"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"

/** Names the type that a `FromSelf` schema declares. Earlier releases neither export nor set this annotation. */
const TypeConstructor = Symbol.for("effect/annotation/TypeConstructor")

/** Every schema of one type shares these functions, also after a user has given it another description. */
const marksOf = ({ annotations }: SchemaAST.AST): ReadonlyArray<unknown> =>
  [annotations[SchemaAST.ArbitraryAnnotationId], annotations[SchemaAST.PrettyAnnotationId]].filter(Boolean)

/** The types that Faultline withholds or encodes in a way of its own. */
const byMark = /* @__PURE__ */ lazily(() => {
  const samples = {
    Date: Schema.DateFromSelf,
    "DateTime.Utc": Schema.DateTimeUtcFromSelf,
    Duration: Schema.DurationFromSelf,
    Option: Schema.OptionFromSelf(Schema.Any),
    ReadonlyMap: Schema.ReadonlyMapFromSelf({ key: Schema.Any, value: Schema.Any }),
    ReadonlySet: Schema.ReadonlySetFromSelf(Schema.Any),
    Redacted: Schema.RedactedFromSelf(Schema.Any),
    Uint8Array: Schema.Uint8ArrayFromSelf,
    URL: Schema.URLFromSelf
  }
  const names = new Map(
    Object.entries(samples).flatMap(([name, { ast }]) => marksOf(ast).map((mark) => [mark, name] as const))
  )
  return (ast: SchemaAST.AST): string | undefined =>
    marksOf(ast)
      .map((mark) => names.get(mark))
      .find(Boolean)
})

/** The other types are only named in the lock file, so their identifier or description will do. */
const described =
  /^(BigDecimal|DateTimeZoned|FiberId|TimeZoneNamed|TimeZoneOffset)FromSelf$|^(Cause|Chunk|Either|Exit|HashMap|HashSet|List|SortedSet)</

const recognised = (ast: SchemaAST.AST): string | undefined => {
  const match = described.exec(String(ast))
  return byMark(ast) ?? match?.[1] ?? match?.[2]
}

/** Where Effect 4 has another name for the same type. */
const renamed: Readonly<Record<string, string>> = {
  Either: "Result",
  "DateTime.Utc": "DateTimeUtc",
  "DateTime.Zoned": "DateTimeZoned",
  "DateTime.TimeZone.Named": "TimeZoneNamed",
  "DateTime.TimeZone.Offset": "TimeZoneOffset"
}

/** The name that Effect 4 has for a declared type, such as "Duration". It is `undefined` for any other schema. */
export const declaredType = (ast: SchemaAST.AST): string | undefined => {
  if (ast._tag !== "Declaration") return undefined
  const id = peek(ast.annotations[TypeConstructor], "_tag")
  const name = typeof id === "string" ? id.slice(id.lastIndexOf("/") + 1) : recognised(ast)
  return name && (renamed[name] ?? name)
}

/** The key of `HttpApiSchema.AnnotationStatus`. It is a registered symbol, so @effect/platform need not be installed. */
export const statusAnnotation: symbol = Symbol.for("@effect/platform/HttpApiSchema/AnnotationStatus")

/** A built-in annotation of `effect/Schema` or of the standalone `@effect/schema`, by its name. */
export const annotationOf = (node: SchemaAST.Annotated, name: string): unknown =>
  node.annotations[Symbol.for(`effect/annotation/${name}`)] ??
  node.annotations[Symbol.for(`@effect/schema/annotation/${name}`)]

/** Changes the sides of a node in place. The node must be one that annotating has just made, and nothing else holds. */
export const replaceSides = (
  node: SchemaAST.AST | Schema.PropertySignature.AST,
  f: (side: SchemaAST.AST) => SchemaAST.AST
): void => {
  if (node._tag === "Refinement") Object.assign(node, { from: f(node.from) })
  else if (node._tag === "Transformation") Object.assign(node, { from: f(node.from), to: f(node.to) })
  else if (node._tag === "PropertySignatureDeclaration") Object.assign(node, { type: f(node.type) })
  else if (node._tag === "PropertySignatureTransformation") {
    Object.assign(node, { from: withMembers(node.from, { type: f(node.from.type) }) })
    Object.assign(node.to, { type: f(node.to.type) })
  }
}
