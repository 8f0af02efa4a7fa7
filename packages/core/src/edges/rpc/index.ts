// Effect RPC, JSON-RPC and MCP.
export { bareReason, noSuchMethod, notAnswered, notListed, notOutermost, unencodable } from "./faults.ts"
export { formatJsonRpc, formatMcpError, type JsonRpcError, readJsonRpcError } from "./jsonRpc.ts"
export { formatRpc, formatTool, type RpcProjection, statusMessage, type ToolAnswer } from "./projection.ts"
