/** How the name of a credential ends, as the source of a case-insensitive pattern. */
export const secretEnding: string =
  "(?:pass(?:word|wd|phrase|code)(?:[-_]?(?:hash|confirmation))?|[-_]pass|(?:store|key|require)pass|pwd|[-_]pw" +
  "|secret|token|credentials?|mnemonic" +
  "|(?:api|access|account|secret|priv(?:ate)?|signing|encryption|master|license|subscription|auth|shared|consumer)" +
  "[-_]?key(?:[-_]?base)?|client-key-data|x-functions-key|x-honeycomb-team" +
  "|authorization|cookies?|signature|sess(?:ion)?[-_]?id|card[-_]?number|cv[vc]|jwt)"

/** Names that mean a credential when they stand alone, and something else inside a word or a sentence. */
export const secretWord: string = "(?:auth|pass|pin|otp|ssn|psk)"

/** What comes before "key" in the name of something that is no credential, as the source of a pattern. */
export const ordinaryKey: string =
  "(?:PUB(?:LIC|LISHABLE)?|SITE|PRIMARY|FOREIGN|UNIQUE|DUP(?:LICATE)?|PARTITION|SORT|RANGE|HASH|SHARD|ROW|CACHE" +
  "|IDEMPOTENCY|DEDUPE?|ROUTING|OBJECT|S3|FILE|LOCK|PROJECT|ISSUE|MESSAGE|HOST|GPG|INVALID|MISSING|UNKNOWN|NO)"

/** How the name of a credential also ends when it is an environment variable's, in capitals. */
export const variableEnding: string = `(?:(?<!${ordinaryKey})_KEYS?|_(?:PAT|AUTH|SALT|PEPPER|PSK|SECRETS))`

const secretName = new RegExp(
  `password|secret(?![-_]?(?:name|id|arn|path)|ar)|${secretEnding}$|^${secretWord}$|(?:otp|mfa|2fa|recovery)[-_]?code$`,
  "i"
)

const secretVariable = new RegExp(`[A-Z\\d]${variableEnding}$`)

/** How a name ends that only tells of a credential, as `passwordChangedAt` and `secretCount` do. */
const aboutSecret = /(?:(?:ed|expires)[-_]?at|(?<!ac)count|length)$/i

/** Whether a property, parameter or header with this name holds a credential. */
export const isSecretName = (name: string): boolean => {
  const end = name.slice(-256)
  return (secretName.test(end) && !aboutSecret.test(end)) || secretVariable.test(end)
}

/** Whether a list or a record with this name holds credentials, as `auth` and `apiKeys` do. */
export const isSecretGroup = (name: string): boolean =>
  isSecretName(name) || (/s$/i.test(name) && isSecretName(name.slice(0, -1)))

/** The name as an environment variable would spell it. */
export const asVariable = (name: string): string =>
  name.replace(/([a-z])(?=[A-Z])|[.-]/g, "$1_").toUpperCase()

/** Whether the name says something about a credential, such as where it is kept, and is not one. */
export const describesSecret = (name: string): boolean =>
  /(?:^|_)(?:FILE|PATH|DIR|UR[LI]|ENDPOINT|HOST|REGION|NAME|ID|ARN|TYPE|HEADER|PREFIX|LENGTH|TTL|USER(?:NAME)?|EMAIL|DOMAIN|SCOPES?|(?:ED|EXPIRES)_AT)$|^(?:OLD)?PWD$/.test(
    asVariable(name.slice(-256))
  )
