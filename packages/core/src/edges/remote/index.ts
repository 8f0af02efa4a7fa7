// Other services' answers, and stored reasons.
export { type HttpError, readHttpError, requestLine } from "./http.ts"
export { relay, trust } from "./peer.ts"
export { readProblemDocument, toPointer } from "./problemDocument.ts"
export {
  type Claim,
  claimsIn,
  definitionOfClass,
  incidentHeader,
  inheritIfWhole,
  type IsMasked,
  readTaggedBody,
  type ReasonClass
} from "./receive.ts"
export {
  oneLine,
  readSafely,
  remoteErrorCode,
  type RemoteMembers,
  type RemoteProblem,
  remoteProblemOf,
  toRemoteProblem,
  withRemoteCause
} from "./RemoteProblem.ts"
export { restoreHistory, type StoredHistory, storeHistory } from "./stored.ts"
