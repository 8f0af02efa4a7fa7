// Removes secrets from text, by patterns, token formats and known values.
export { findInGroup, leastCredential, namedBeside } from "./nestedCredentials.ts"
export { scrubbed } from "./Pattern.ts"
export { asCredential, isWeak } from "./prose.ts"
export { makeScrubber, type Scrubber, unknownSecrets } from "./scrubber.ts"
export { piecesIn } from "./secretIndex.ts"
export { isSecretGroup, isSecretName } from "./secretNames.ts"
export { rememberEnvironment, rememberName, rememberRedacted, rememberSetting } from "./serviceSecrets.ts"
