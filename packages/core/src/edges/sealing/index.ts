// Keys, sealing and opening. It needs jose.
export { generateKeyPair, importKey, type JWK, type KeyPair, type Keys, makeSealer } from "./keys.ts"
export { openExposure, openReport } from "./open.ts"
