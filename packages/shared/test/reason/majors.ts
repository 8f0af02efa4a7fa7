import { Effect, Schema } from "effect"
import { Reason } from "faultline"

/** The two majors spell some schemas differently, and these tests run on both. */
export const S = Schema as any

export const isV3 = "catchAll" in Effect

export const Defect = isV3 ? S.Defect : S.Defect()

export const union = (...members: Array<unknown>) => (isV3 ? S.Union(...members) : S.Union(members))

/** What a value travels as. */
export const toJson = (schema: unknown, value: unknown) =>
  JSON.parse(JSON.stringify(S.encodeSync(isV3 ? schema : S.toCodecJson(schema))(value)))

export const fromJson = (schema: unknown, json: unknown) =>
  S.decodeUnknownSync(isV3 ? schema : S.toCodecJson(schema))(json)

export type Made = Reason.Reason & Record<string, any>

/** A reason class whose fields have no types. Its code is its tag in lower case. */
export const reason = (tag: string, fields: object, options: object = {}): new (fields?: object) => Made =>
  Reason.TaggedError<Reason.Reason>()(tag, fields as {}, {
    code: `x.${tag.toLowerCase()}`,
    kind: "conflict",
    title: `The ${tag}`,
    ...options
  }) as never
