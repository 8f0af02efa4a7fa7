// Other services' answers, and stored reasons.
export { BodyBuffer, type Ending, isWebResponse, patienceMillis } from "./BodyBuffer.ts"
export { toFieldPath, toPointer } from "./fieldPath.ts"
export { readHttpError, requestLine } from "./http.ts"
export { relay, trust } from "./peer.ts"
export { readProblemDocument } from "./problemDocument.ts"
export { remoteProblemOf } from "./quote.ts"
export {
  checkReceivable,
  definitionOfClass,
  fieldReader,
  type IsMasked,
  type ReasonClass,
  receiveWith,
  relayed,
  remoteError,
  type Schemas,
  unliftedFields
} from "./receive.ts"
export { type RemoteProblem, toRemoteProblem } from "./RemoteProblem.ts"
export { restoreHistory, type StoredHistory, storeHistory } from "./stored.ts"
export { incidentHeader, readTaggedBody } from "./taggedBody.ts"
