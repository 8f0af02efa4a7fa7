export type { Json as Wire } from "effect/Schema"
export type { Call } from "../rpc/middleware.ts"
export { wireSchema } from "../rpc/wireSchema.ts"
