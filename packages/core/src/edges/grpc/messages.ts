import { create, createFileRegistry, type DescMessage, fromBinary, toBinary } from "@bufbuild/protobuf"
import {
  FieldDescriptorProto_Label as FieldLabel,
  FieldDescriptorProto_Type as FieldType,
  FileDescriptorProtoSchema
} from "@bufbuild/protobuf/wkt"
import { once, orUndefined } from "../../values/index.ts"

const scalars = {
  string: FieldType.STRING,
  int32: FieldType.INT32,
  int64: FieldType.INT64,
  bytes: FieldType.BYTES
}

type Field = readonly [number: number, type: string, repeated?: "repeated"]

/**
 * The messages of google/rpc/status.proto and error_details.proto, with the fields that are used here. On the wire
 * a map is a list of entries, and a nested or imported message is like any other.
 */
const fields = {
  Status: { code: [1, "int32"], message: [2, "string"], details: [3, "Any", "repeated"] },
  Any: { typeUrl: [1, "string"], value: [2, "bytes"] },
  ErrorInfo: { reason: [1, "string"], domain: [2, "string"], metadata: [3, "Entry", "repeated"] },
  Entry: { key: [1, "string"], value: [2, "string"] },
  RetryInfo: { retryDelay: [1, "Duration"] },
  Duration: { seconds: [1, "int64"], nanos: [2, "int32"] },
  DebugInfo: { stackEntries: [1, "string", "repeated"], detail: [2, "string"] },
  BadRequest: { fieldViolations: [1, "FieldViolation", "repeated"] },
  FieldViolation: {
    field: [1, "string"],
    description: [2, "string"],
    reason: [3, "string"],
    localizedMessage: [4, "LocalizedMessage"]
  },
  PreconditionFailure: { violations: [1, "Precondition", "repeated"] },
  Precondition: { type: [1, "string"], subject: [2, "string"], description: [3, "string"] },
  QuotaFailure: { violations: [1, "Quota", "repeated"] },
  Quota: {
    subject: [1, "string"],
    description: [2, "string"],
    apiService: [3, "string"],
    quotaMetric: [4, "string"],
    quotaId: [5, "string"],
    quotaDimensions: [6, "Entry", "repeated"],
    quotaValue: [7, "int64"],
    futureQuotaValue: [8, "int64"]
  },
  ResourceInfo: {
    resourceType: [1, "string"],
    resourceName: [2, "string"],
    owner: [3, "string"],
    description: [4, "string"]
  },
  RequestInfo: { requestId: [1, "string"], servingData: [2, "string"] },
  Help: { links: [1, "Link", "repeated"] },
  Link: { description: [1, "string"], url: [2, "string"] },
  LocalizedMessage: { locale: [1, "string"], message: [2, "string"] }
} as const

export type Name = keyof typeof fields

type Scalars = { string: string; int32: number; int64: bigint; bytes: Uint8Array }

type Item<Type> = Type extends Name ? Message<Type> : Scalars[Type & keyof Scalars]

/** A field that holds one message may be unset. Every other field has a default. */
type ValueOf<F> = F extends readonly [number, infer Type, "repeated"]
  ? Array<Item<Type>>
  : F extends readonly [number, infer Type]
    ? Item<Type> | (Type extends Name ? undefined : never)
    : never

export type Message<N extends Name> = {
  -readonly [K in keyof (typeof fields)[N]]: ValueOf<(typeof fields)[N][K]>
}

export const typeName = (name: Name): string => `google.rpc.${name}`

const registry = /* @__PURE__ */ once(() => {
  const messageType = Object.entries(fields).map(([name, members]) => ({
    name,
    field: Object.entries<Field>(members).map(([name, [number, type, repeated]]) => ({
      name,
      jsonName: name,
      number,
      label: repeated === undefined ? FieldLabel.OPTIONAL : FieldLabel.REPEATED,
      ...(type in scalars
        ? { type: scalars[type as keyof typeof scalars] }
        : { type: FieldType.MESSAGE, typeName: `.${typeName(type as Name)}` })
    }))
  }))
  const file = { name: "google/rpc/status.proto", package: "google.rpc", syntax: "proto3", messageType }
  return createFileRegistry(create(FileDescriptorProtoSchema, file), () => undefined)
})

const descriptor = (name: Name): DescMessage => registry().getMessage(typeName(name)) as DescMessage

export const encode = <N extends Name>(name: N, message: Message<N>): Uint8Array =>
  toBinary(descriptor(name), create(descriptor(name), message))

/** `undefined` for damaged bytes. The cast is needed because the descriptors are built at run time. */
export const decode = <N extends Name>(name: N, bytes: Uint8Array): Message<N> | undefined =>
  orUndefined(
    () => fromBinary(descriptor(name), bytes, { readUnknownFields: false }) as unknown as Message<N>
  )
