/** How the name of a credential ends, as the source of a case-insensitive pattern. */
export const secretEnding: string =
  "(?:pass(?:word|wd|phrase|code)(?:[-_]?(?:hash|confirmation))?|[-_]pass|pwd|secret|token|credentials?" +
  "|(?:api|access|account|secret|private|signing|encryption|master|license|subscription)[-_]?key" +
  "|authorization|cookies?|signature|sess(?:ion)?[-_]?id|card[-_]?number|cv[vc]|jwt)"

/** Names that mean a credential when they stand alone, and something else inside a word or a sentence. */
export const secretWord: string = "(?:auth|pass|pin|otp|ssn)"

const secretName = new RegExp(
  `password|secret(?![-_]?(?:name|id|arn|path)|ar)|${secretEnding}$|^${secretWord}$`,
  "i"
)

/** Whether a property, parameter or header with this name holds a credential. */
export const isSecretName = (name: string): boolean => secretName.test(name.slice(-256))
