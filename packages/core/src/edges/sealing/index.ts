// Keys, sealing and opening. It needs jose.
export { generateKeyPair, importKey, type JWK, type KeyPair } from "./keys.ts"
export { openExposure } from "./open.ts"
export { invalidKey, openReport } from "./openReport.ts"
export { type Keys, makeSealer } from "./sealer.ts"
