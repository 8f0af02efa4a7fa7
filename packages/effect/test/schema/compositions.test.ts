import {
  Chunk,
  Effect,
  Exit,
  HashMap,
  HashSet,
  Option,
  Result,
  Schema as S,
  SchemaTransformation,
  Struct,
  Tuple
} from "effect"
import * as faultline from "faultline"
import { checkCompositions, type Step } from "../../../shared/test/labels/compositions.ts"

const Schema: any = S
const Text = Schema.String
let classes = 0

const same =
  (f: (schema: any) => any): Step =>
  (schema, value) => [f(schema), value]
const member =
  (f: (schema: any) => any): Step =>
  (schema, a) => [Schema.Struct({ a: f(schema) }), { a }]
const instance = (Class: any, fields: object) => [Class, new Class(fields)] as const
const encoded =
  (f: (schema: any) => any): Step =>
  (schema, value) => [f(schema), Schema.encodeSync(schema)(value)]
const throughJson = SchemaTransformation.transform({ decode: JSON.stringify, encode: JSON.parse as any })
const pass = Schema.makeFilter(() => true)

checkCompositions({
  faultline,
  text: Text,
  accepts: (name, schema) =>
    !name.startsWith("required") || name === "required members" || schema.ast.context?.isOptional,
  // `suspend` and `toCodecIso` keep only the AST of what they are given.
  losesTrace: (steps) =>
    /(codeTo|fromJsonString).*((toType|toEncoded).*(suspend|Tree)|toCodecIso)/.test(steps),
  wrap: {
    Struct: (a, value) => [Schema.Struct({ a, n: Schema.Int }), { a: value, n: 1 }],
    TaggedStruct: (a, value) => [Schema.TaggedStruct("T", { a }), { _tag: "T", a: value }],
    TaggedUnion: (a, value) => [Schema.TaggedUnion({ T: { a }, U: {} }), { _tag: "T", a: value }],
    Class: (a, value) => instance(Schema.Class(`C${classes++}`)({ a }), { a: value }),
    TaggedClass: (a, value) => instance(Schema.TaggedClass()(`C${classes++}`, { a }), { a: value }),
    Opaque: same((schema) => class extends Schema.Opaque()(schema) {}),
    Array: (schema, value) => [Schema.Array(schema), [value]],
    NonEmptyArray: (schema, value) => [Schema.NonEmptyArray(schema), [value]],
    UniqueArray: (schema, value) => [Schema.UniqueArray(schema), [value]],
    ArrayEnsure: (schema, value) => [Schema.ArrayEnsure(schema), [value]],
    Tuple: (schema, value) => [Schema.Tuple([schema, Schema.Int]), [value, 1]],
    "a tuple's rest": (schema, value) => [
      Schema.TupleWithRest(Schema.Tuple([Text]), [schema, Text]),
      ["", value, ""]
    ],
    Record: (schema, value) => [Schema.Record(Text, schema), { k: value }],
    "a record's key": (schema, value) => [Schema.Record(schema, Schema.Int), { [value]: 1 }],
    Union: same((schema) => Schema.Union([Schema.Boolean, schema])),
    "a union with Unknown": same((schema) => Schema.Union([Schema.Unknown, schema])),
    NullOr: same(Schema.NullOr),
    NullishOr: same(Schema.NullishOr),
    UndefinedOr: same(Schema.UndefinedOr),
    optional: same(Schema.optional),
    optionalKey: same(Schema.optionalKey),
    mutableKey: same(Schema.mutableKey),
    "an optional member": member(Schema.optional),
    suspend: same((schema) => Schema.suspend(() => schema)),
    Tree: (schema, value) => [Schema.Tree(schema), { k: [value] }],
    Option: (schema, value) => [Schema.Option(schema), Option.some(value)],
    OptionFromNullOr: (schema, value) => [Schema.OptionFromNullOr(schema), Option.some(value)],
    OptionFromNullishOr: (schema, value) => [Schema.OptionFromNullishOr(schema), Option.some(value)],
    OptionFromUndefinedOr: (schema, value) => [Schema.OptionFromUndefinedOr(schema), Option.some(value)],
    OptionFromOptional: (schema, value) => member(Schema.OptionFromOptional)(schema, Option.some(value)),
    OptionFromOptionalKey: (schema, value) =>
      member(Schema.OptionFromOptionalKey)(schema, Option.some(value)),
    OptionFromOptionalNullOr: (schema, value) =>
      member(Schema.OptionFromOptionalNullOr)(schema, Option.some(value)),
    Result: (schema, value) => [Schema.Result(schema, Text), Result.succeed(value)],
    Exit: (schema, value) => [Schema.Exit(schema, Text, Schema.Defect()), Exit.succeed(value)],
    Chunk: (schema, value) => [Schema.Chunk(schema), Chunk.of(value)],
    HashMap: (schema, value) => [Schema.HashMap(Text, schema), HashMap.make(["k", value])],
    HashSet: (schema, value) => [Schema.HashSet(schema), HashSet.make(value)],
    ReadonlyMap: (schema, value) => [Schema.ReadonlyMap(schema, Text), new Map([[value, "v"]])],
    ReadonlySet: (schema, value) => [Schema.ReadonlySet(schema), new Set([value])],
    TemplateLiteral: (schema, value) => [Schema.TemplateLiteral(["id-", schema]), `id-${value}`],
    TemplateLiteralParser: (schema, value) => [Schema.TemplateLiteralParser(["id-", schema]), ["id-", value]],
    fromJsonString: same((schema) => Schema.fromJsonString(Schema.toCodecJson(schema))),
    check: same((schema) => schema.check(pass)),
    refine: same(Schema.refine(() => true)),
    brand: same(Schema.brand("B")),
    annotate: same((schema) => schema.annotate({ description: "d" })),
    annotateKey: same((schema) => schema.annotateKey({ description: "d" })),
    annotateEncoded: same(Schema.annotateEncoded({ description: "d" })),
    catchDecoding: same(Schema.catchDecoding(() => Effect.succeedNone)),
    catchEncoding: same(Schema.catchEncoding(() => Effect.succeedNone)),
    withConstructorDefault: member(Schema.withConstructorDefault(Effect.die("unused"))),
    withDecodingDefault: member(Schema.withDecodingDefault(Effect.die("unused"))),
    withDecodingDefaultKey: member(Schema.withDecodingDefaultKey(Effect.die("unused"))),
    withDecodingDefaultType: member(Schema.withDecodingDefaultType(Effect.die("unused"))),
    "decodeTo, piped": (schema, value) => [
      schema.pipe(Schema.decodeTo(Text, throughJson)),
      JSON.stringify(value)
    ],
    "decodeTo, called": (schema, value) => [
      Schema.decodeTo(Text, throughJson)(schema),
      JSON.stringify(value)
    ],
    "encodeTo, piped": same((schema) => schema.pipe(Schema.encodeTo(Text, throughJson.flip()))),
    "encodeTo, called": same(Schema.encodeTo(Text, throughJson.flip())),
    toCodecJson: same(Schema.toCodecJson),
    toCodecIso: same(Schema.toCodecIso),
    toCodecStringTree: same(Schema.toCodecStringTree)
  },
  derive: {
    toType: ["decodeTo, called", same(Schema.toType)],
    toEncoded: ["encodeTo, called", encoded(Schema.toEncoded)],
    flip: ["fromJsonString", encoded(Schema.flip)],
    "a spread of fields": ["Struct", same((schema) => Schema.Struct({ ...schema.fields }))],
    "a spread of a class's fields": ["Class", same((schema) => Schema.Struct({ ...schema.fields }))],
    "one field": ["Struct", (schema, value) => [schema.fields.a, value.a]],
    pick: ["Struct", same((schema) => schema.mapFields(Struct.pick(["a"] as any)))],
    omit: ["Struct", same((schema) => schema.mapFields(Struct.omit(["n"] as any)))],
    renameKeys: [
      "Struct",
      (schema, { a, ...rest }) => [schema.mapFields(Struct.renameKeys({ a: "b" } as any)), { ...rest, b: a }]
    ],
    partial: ["Struct", same((schema) => schema.mapFields(Struct.map(Schema.optional)))],
    "required members": [
      "an optional member",
      same((schema) => schema.mapFields(Struct.map(Schema.required)))
    ],
    fieldsAssign: ["Struct", same(Schema.fieldsAssign({ z: Schema.optional(Text) }))],
    encodeKeys: ["Struct", same(Schema.encodeKeys({ a: "A" }))],
    extendTo: ["Struct", same(Schema.extendTo({ z: Schema.optional(Text) }, { z: Option.none }))],
    StructWithRest: [
      "Struct",
      same((schema) => Schema.StructWithRest(schema, [Schema.Record(Text, Schema.Unknown)]))
    ],
    "as the rest of a struct": [
      "Record",
      same((schema) => Schema.StructWithRest(Schema.Struct({}), [schema]))
    ],
    "Class of a struct": [
      "Struct",
      (schema, value) =>
        instance(Schema.Class(`C${classes++}`)(schema.mapFields(Struct.pick(["a"] as any))), value)
    ],
    "TaggedClass of a struct": [
      "Struct",
      (schema, value) => instance(Schema.TaggedClass()(`C${classes++}`, schema), value)
    ],
    "Class.extend": [
      "Struct",
      (schema, value) => instance(Schema.Class("Base")({}).extend(`C${classes++}`)(schema.fields), value)
    ],
    required: ["optional", same(Schema.required)],
    requiredKey: ["optionalKey", same(Schema.requiredKey)],
    readonlyKey: ["mutableKey", same(Schema.readonlyKey)],
    mutable: ["Array", same(Schema.mutable)],
    "an array's value": ["Array", (schema, value) => [schema.value, value[0]]],
    "an option's value": ["Option", (schema, value) => [schema.value, value.value]],
    mapElements: ["Tuple", (schema, value) => [schema.mapElements(Tuple.pick([0] as any)), [value[0]]]],
    TupleWithRest: ["Tuple", same((schema) => Schema.TupleWithRest(schema, [Text]))],
    mapMembers: ["Union", same((schema) => schema.mapMembers(Tuple.appendElement(Schema.Null)))],
    "a spread of members": ["Union", same((schema) => Schema.Union([...schema.members]))],
    cases: ["TaggedUnion", same((schema) => schema.cases.T)],
    toTaggedUnion: [
      "TaggedStruct",
      same((schema) => Schema.Union([schema]).pipe(Schema.toTaggedUnion("_tag")).cases.T)
    ],
    "a transformation's target": ["OptionFromNullOr", same((schema) => schema.to)]
  }
})
