// Pure formatters of an `Exposure`.
export { formatHttp, type HttpFormat, type HttpProjection } from "./http.ts"
export { type Level, levelOf, logRecord, printedAsJson, recordOverhead } from "./log.ts"
export { formatRpc, messageOf, type RpcProjection } from "./rpc.ts"
export { traceIdsOf } from "./text/facts.ts"
export { render } from "./text/render.ts"
export { summary } from "./text/summary.ts"
export { widthOf } from "./text/width.ts"
export { wrapText } from "./text/wrapText.ts"
