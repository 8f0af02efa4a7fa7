// Effect RPC and JSON-RPC.
export { limitPassed, parsed, readSafely } from "./bounded.ts"
export { bareReason, noSuchMethod, notAnswered, notListed, notOutermost, unencodable } from "./faults.ts"
export { formatJsonRpc, type JsonRpcError, readJsonRpcError } from "./jsonRpc.ts"
