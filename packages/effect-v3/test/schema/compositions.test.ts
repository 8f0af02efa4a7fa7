import {
  Chunk,
  Data,
  Either,
  Exit,
  HashMap,
  HashSet,
  List,
  Option,
  Order,
  Schema as S,
  SortedSet
} from "effect"
import * as faultline from "faultline/v3"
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
const around =
  (f: (schema: any) => any, make: (value: any) => unknown): Step =>
  (schema, value) => [f(schema), make(value)]
const instance = (Class: any, fields: object) => [Class, new Class(fields)] as const
const encoded =
  (f: (schema: any) => any): Step =>
  (schema, value) => [f(schema), Schema.encodeSync(schema)(value)]
const throughJson = {
  strict: false,
  decode: (value: unknown) => JSON.stringify(value),
  encode: (text: string) => JSON.parse(text)
}
const never = () => undefined
const inList = (value: unknown) => [value]
const inMap = (value: unknown) => new Map([["k", value]])

checkCompositions({
  faultline,
  text: Text,
  accepts: (name, schema) =>
    /^(fromKey|withDefaults|a signature's)/.test(name)
      ? !Schema.isSchema(schema)
      : Schema.isSchema(schema) || /^(Tagged)?(Struct|Class)$/.test(name),
  // These keep one side of a transformation, and nothing of the schema that they are given.
  losesTrace: (steps) =>
    /parseJson.*encoded/.test(steps) ||
    /(^transform, called|. > (transform|compose)).*(typeSchema|'s target)/.test(steps),
  wrap: {
    Struct: (a, value) => [Schema.Struct({ a, n: Schema.Int }), { a: value, n: 1 }],
    TaggedStruct: (a, value) => [Schema.TaggedStruct("T", { a }), { _tag: "T", a: value }],
    Class: (a, value) => instance(Schema.Class(`C${classes++}`)({ a }), { a: value }),
    TaggedClass: (a, value) => instance(Schema.TaggedClass()(`C${classes++}`, { a }), { a: value }),
    Array: around(Schema.Array, inList),
    NonEmptyArray: around(Schema.NonEmptyArray, inList),
    ArrayEnsure: around(Schema.ArrayEnsure, inList),
    NonEmptyArrayEnsure: around(Schema.NonEmptyArrayEnsure, inList),
    Tuple: (schema, value) => [Schema.Tuple(schema, Schema.Int), [value, 1]],
    optionalElement: around((schema) => Schema.Tuple(Schema.optionalElement(schema)), inList),
    "a tuple's rest": (schema, value) => [Schema.Tuple([Text], schema, Text), ["", value, ""]],
    Record: (value, k) => [Schema.Record({ key: Text, value }), { k }],
    "a record's key": (key, value) => [Schema.Record({ key, value: Schema.Int }), { [value]: 1 }],
    Union: same((schema) => Schema.Union(Schema.Boolean, schema)),
    "a union with Unknown": same((schema) => Schema.Union(Schema.Unknown, schema)),
    "a union of structs": (a, value) => [
      Schema.Union(Schema.Struct({ a }), Schema.Struct({ a: Schema.Boolean })),
      { a: value }
    ],
    NullOr: same(Schema.NullOr),
    NullishOr: same(Schema.NullishOr),
    UndefinedOr: same(Schema.UndefinedOr),
    optional: same(Schema.optional),
    propertySignature: same(Schema.propertySignature),
    "an optional member": member(Schema.optional),
    "optionalWith a default": member(Schema.optionalWith({ default: never, nullable: true })),
    "optionalWith an Option": (schema, value) =>
      member(Schema.optionalWith({ as: "Option" }))(schema, Option.some(value)),
    optionalToRequired: member((schema) =>
      Schema.optionalToRequired(schema, Schema.typeSchema(schema), {
        decode: Option.getOrThrow,
        encode: Option.some
      })
    ),
    suspend: same((schema) => Schema.suspend(() => schema)),
    Option: around(Schema.Option, Option.some),
    OptionFromSelf: around(Schema.OptionFromSelf, Option.some),
    OptionFromNullOr: around(Schema.OptionFromNullOr, Option.some),
    OptionFromUndefinedOr: around(Schema.OptionFromUndefinedOr, Option.some),
    OptionFromNullishOr: around((schema) => Schema.OptionFromNullishOr(schema, null), Option.some),
    Either: around((right) => Schema.Either({ left: Text, right }), Either.right),
    EitherFromSelf: around((left) => Schema.EitherFromSelf({ left, right: Text }), Either.left),
    EitherFromUnion: around((right) => Schema.EitherFromUnion({ left: Schema.Boolean, right }), Either.right),
    Exit: around((success) => Schema.Exit({ success, failure: Text, defect: Schema.Defect }), Exit.succeed),
    Chunk: around(Schema.Chunk, Chunk.of),
    ChunkFromSelf: around(Schema.ChunkFromSelf, Chunk.of),
    NonEmptyChunk: around(Schema.NonEmptyChunk, Chunk.of),
    List: around(Schema.List, List.of),
    HashMap: around(
      (value) => Schema.HashMap({ key: Text, value }),
      (value) => HashMap.make(["k", value])
    ),
    HashSet: around(Schema.HashSet, HashSet.make),
    SortedSet: around((schema) => Schema.SortedSet(schema, Order.empty()), SortedSet.make(Order.empty())),
    Map: around((value) => Schema.Map({ key: Text, value }), inMap),
    MapFromSelf: around((value) => Schema.MapFromSelf({ key: Text, value }), inMap),
    MapFromRecord: around((value) => Schema.MapFromRecord({ key: Text, value }), inMap),
    Set: around(Schema.Set, (value) => new Set([value])),
    Data: around(
      (a) => Schema.Data(Schema.Struct({ a })),
      (a) => Data.struct({ a })
    ),
    TemplateLiteral: (schema, value) => [Schema.TemplateLiteral("id-", schema), `id-${value}`],
    TemplateLiteralParser: (schema, value) => [Schema.TemplateLiteralParser("id-", schema), ["id-", value]],
    parseJson: same((schema) => Schema.parseJson(Schema.make(schema.ast))),
    filter: same(Schema.filter(() => true)),
    brand: same(Schema.brand("B")),
    annotations: same((schema) => schema.annotations({ description: "d" })),
    "transform, piped": (schema, value) => [
      schema.pipe(Schema.transform(Text, throughJson)),
      JSON.stringify(value)
    ],
    "transform, called": (schema, value) => [
      Schema.transform(schema, Text, throughJson),
      JSON.stringify(value)
    ],
    "compose, piped": same((schema) => schema.pipe(Schema.compose(Schema.Unknown, { strict: false })))
  },
  derive: {
    typeSchema: ["transform, piped", same(Schema.typeSchema)],
    encodedSchema: ["Option", encoded(Schema.encodedSchema)],
    encodedBoundSchema: ["Class", encoded(Schema.encodedBoundSchema)],
    "a spread of fields": ["Struct", same((schema) => Schema.Struct({ ...schema.fields }))],
    "one field": ["Struct", (schema, value) => [schema.fields.a, value.a]],
    "a struct's own pick": ["Struct", same((schema) => schema.pick("a"))],
    "a struct's own omit": ["Struct", same((schema) => schema.omit("n"))],
    pick: ["Class", same(Schema.pick("a"))],
    "pick from a union": ["a union of structs", same(Schema.pick("a"))],
    omit: ["Struct", same(Schema.omit("n"))],
    pluck: ["Struct", (schema, value) => [Schema.pluck(schema, "a"), value.a]],
    partial: ["Struct", same(Schema.partial)],
    partialWith: ["Tuple", same(Schema.partialWith({ exact: true }))],
    required: ["an optional member", same(Schema.required)],
    mutable: ["Array", same(Schema.mutable)],
    extend: ["Struct", same(Schema.extend(Schema.Struct({ z: Schema.optional(Text) })))],
    "extend with it": [
      "Struct",
      same((schema) => Schema.extend(Schema.Struct({ z: Schema.optional(Text) }), schema))
    ],
    rename: ["Struct", (schema, { a, ...rest }) => [Schema.rename(schema, { a: "b" }), { ...rest, b: a }]],
    attachPropertySignature: [
      "Struct",
      (schema, value) => [Schema.attachPropertySignature(schema, "t", 1), { ...value, t: 1 }]
    ],
    "Class of a struct": [
      "Struct",
      (schema, value) => instance(Schema.Class(`C${classes++}`)(schema), value)
    ],
    "TaggedClass of a struct": [
      "Struct",
      (schema, value) => instance(Schema.TaggedClass()(`C${classes++}`, schema), value)
    ],
    "Class.extend": [
      "Struct",
      (schema, value) => instance(Schema.Class("Base")({}).extend(`C${classes++}`)(schema), value)
    ],
    fromKey: ["propertySignature", member(Schema.fromKey("A"))],
    withDefaults: ["optional", member(Schema.withDefaults({ constructor: never, decoding: never }))],
    "a signature's schema": ["optional", same((schema) => schema.from)],
    "a spread of records": ["Record", same((schema) => Schema.Struct({}, ...schema.records))],
    "an array's value": ["Array", (schema, value) => [schema.value, value[0]]],
    "a spread of elements": ["optionalElement", same((schema) => Schema.Tuple(...schema.elements))],
    getNumberIndexedAccess: ["Array", (schema, value) => [Schema.getNumberIndexedAccess(schema), value[0]]],
    head: ["Array", (schema, value) => [Schema.head(schema), Option.some(value[0])]],
    headNonEmpty: ["NonEmptyArray", (schema, value) => [Schema.headNonEmpty(schema), value[0]]],
    "a spread of members": ["Union", same((schema) => Schema.Union(...schema.members))],
    "a transformation's target": ["OptionFromNullOr", same((schema) => schema.to)]
  }
})
