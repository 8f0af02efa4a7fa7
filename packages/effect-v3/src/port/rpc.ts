export { wireSchema } from "../rpc/errors.ts"
export type { Call } from "../rpc/middleware.ts"

export type Wire = unknown
