export * as ReasonCodec from "./ReasonCodec.ts"
export * as Remote from "#shared/remote/Remote"
