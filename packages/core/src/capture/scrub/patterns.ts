import { secretEnding, secretWord } from "./secretNames.ts"

/**
 * A kind of secret that shows in text. To stay linear, a pattern either consumes what it scans, or
 * cannot scan past the next place where it could start.
 */
export interface Pattern {
  /** Its first group, if any, is context that stays. The rest of the match is the secret. */
  readonly find: RegExp
  readonly confirm?: (match: string) => boolean
}

/** Patterns that share a hint: a cheap case-insensitive search that every one of their matches passes. */
export interface Family {
  readonly hint: RegExp
  readonly patterns: ReadonlyArray<Pattern>
}

const raw = String.raw

const after = (context: string, secret: string, flags = "gi"): Pattern => ({
  find: new RegExp(`(${context})(?:${secret})`, flags)
})

const separator = raw`\\{0,3}["']?[ \t]{0,8}(?:=>|[:=]|%3D)[ \t]{0,8}`
const assigned = raw`(?:${secretEnding}|(?<![\w.-])${secretWord}(?=\\?["'=]))${separator}`
const flag = raw`--[\w-]{0,32}${secretEnding} (?!-)`
const named = raw`(?:${assigned}|${flag}|(?:password|identified by) (?='))`

const lineAndColumn = raw`\d{1,9}:\d{1,9}(?![^\s)])`

/** What follows a name in prose, in SQL or in a stack line, and is no value. */
const notAValue =
  raw`(?!\$\d{1,5}\b|${lineAndColumn}|\?(?![^\s,)])|<(?:scrubbed|redacted)>)` +
  raw`(?!(?<= )(?:is|must|not?|null|undefined|true|false|required|expected|missing|expired|invalid|permission)(?![^\s,.;]))` +
  raw`(?<!(?:unexpected|unrecognized|illegal) token: )`

/** Punctuation ends a value only where it also ends a word or starts the next pair. */
const bare = raw`(?![=>\[{"']|\\+")(?:[^\s&;,"')\]}]|[&;,](?![\w.-]{1,40}=|[\s"]|$)|["')\]}](?=[^\s,;.:)\]}"']))+`

const schemes = "(?:bearer|basic|token|apikey|negotiate) "

/** A password may hold any character unescaped, so it runs to the last "@" before the next URL. */
const userinfo = raw`(?:(?!://)[^\s"])+`

const passesLuhn = (text: string): boolean => {
  const digits = text.replace(/\D/g, "").split("").reverse().map(Number)
  const sum = digits.reduce(
    (all, digit, at) => all + (at % 2 ? ((digit * 2) % 10) + (digit > 4 ? 1 : 0) : digit),
    0
  )
  return sum % 10 === 0
}

const vendors =
  "[sr]k_(?:live|test)_|whsec_|sk-(?=[\\w-]{32})|gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|npm_(?=[A-Za-z\\d]{36})|AIza"

/**
 * Every pattern needs one of these marks, and most names, sentences and stack lines have none. It lets
 * them pass after one quick scan, so a new pattern that needs another mark has to add it here.
 */
export const anyMark: RegExp = new RegExp(
  [
    raw`[=>%'"]|-[-u]`,
    raw`:(?://[^/]|(?<!file:|node:|\d:)(?!${lineAndColumn}))`,
    "[Bb](?:[Ee][Aa][Rr]|asic)|eyJ|I(?:za|A)",
    "_(?<=(?:live|test|sec|gh.|pat|npm)_)|-(?<=(?:sk|pat|xox.)-)",
    raw`\d{4}[ -]?\d{4}`,
    raw`\. R|\.(?:com|org)/`
  ].join("|")
)

export const families: ReadonlyArray<Family> = [
  {
    hint: /pass|pwd|secret|token|credential|key|auth|cookie|signature|sess|card|cv[vc]|jwt|(?:pin|otp|ssn)[\\"'=]|identified/i,
    patterns: [
      after(`${named}"`, raw`(?:[^"\\]|\\[^])+`),
      after(`${named}'`, raw`(?:[^'\\]|\\[^]|'')+`),
      after(raw`${named}\\"`, raw`(?:\\\\\\"|(?!\\")[^])+`),
      after(raw`${assigned}[\[{]`, raw`[^\]}]+`),
      after(raw`${named}(?:${schemes})?`, `(?!${schemes})${notAValue}${bare}`),
      after(raw`<\w{0,32}${secretEnding}>`, raw`[^\s<][^<]*`),
      after(`(?:authorization|cookie): ?(?![ "'[]|${schemes})`, raw`${notAValue}[^\r\n]+`)
    ]
  },
  {
    hint: /:\/\/[^/]/,
    patterns: [
      after(
        raw`(?:(?<!https?|wss?)|(?!://[^\s:/]*:\d{1,5}[/?#]))://[^\s:/\["]*:`,
        raw`${userinfo}(?<!/)(?=@)|${userinfo}(?=@)`
      ),
      after("https?://", raw`[^\s:/?#"]+(?=@[^\s:/@]*(?::\d{1,5})?(?:[\s/?#"']|$))`),
      after(raw`hooks\.slack\.com/services/|discord\.com/api/webhooks/|api\.telegram\.org/bot`, raw`[\w/:-]+`)
    ]
  },
  { hint: /[?&]\w{3,7}=/, patterns: [after("[?&](?:sig|key|code|hmac|sid|session)=", raw`[^\s&#"')]+`)] },
  {
    hint: /bearer |basic | -u |--user /i,
    patterns: [
      after(
        raw`\bbearer `,
        raw`(?!(?:tokens?|realm|error|scheme|auth[a-z]{0,12}|is|or)(?![\w~+/-]))[\w.~+/=-]+`
      ),
      after(raw`\bBasic `, raw`(?![A-Z]?[a-z]+\b(?!=))[A-Za-z\d+/]{8,}={0,2}`, "g"),
      after(raw` (?:-u|--user) ["']?[^\s:]{1,128}:`, raw`[^\s"']+`)
    ]
  },
  {
    hint: /eyJ|-----BEGIN|k_live_|k_test_|whsec_|sk-|gh[pousr]_|github_pat_|glpat-|xox|npm_|AIza|A[KS]IA/,
    patterns: [
      { find: /(?:(?<![\w-])|(?<=%\w\w|\\n))eyJ[\w-]{8,}\.[\w.-]*[\w-]/g },
      after("-----BEGIN [A-Z ]{0,24}PRIVATE KEY(?: BLOCK)?-----", "(?:(?!-----END )[^])+"),
      after(raw`\b(?:${vendors})`, raw`[\w-]{10,}`, "g"),
      after(raw`\bA[KS]IA`, raw`[A-Z\d]{16}\b`, "g")
    ]
  },
  {
    // A card number has a network's prefix, that network's length and a check digit. Most ids lack one of them.
    hint: /\d{4}[ -]?\d{4}[ -]?\d\d/,
    patterns: [
      {
        find: /(?<![A-Za-z\d]|\d\.)(?:(?:4\d|5[1-5]|2[2-7]|35|6\d)\d\d(?:\d{12}|(?:[ -]\d{4}){3})|3[046-9]\d\d[ -]?\d{6}[ -]?\d{4,5})(?![A-Za-z\d])/g,
        confirm: passesLuhn
      }
    ]
  },
  {
    // Messages that quote their input. They are often copied into the message of a wrapper.
    hint: /valid JSON|JSON Parse|Command failed|\nparams: |\. Received |invalid header/,
    patterns: [
      after(raw`Unexpected token (?:'\W', )?(?!'\W', )`, `[^]{1,64}?(?= is not valid JSON)`, "g"),
      after('JSON Parse error: Unexpected identifier "', '[^"]+', "g"),
      after(raw`Command failed(?: with exit code \d{1,3})?: (?:[^\s=]+ |(?=\S*=))`, raw`[^\n]+`, "g"),
      after(raw`\nparams: `, raw`[^\n]+`, "g"),
      after(raw`\. Received (?:type \w{1,8} )?`, raw`[("'{\[][^\n]*`, "g"),
      after(raw`Headers\.\w{1,8}: "`, raw`(?:(?!" is an invalid header)[^])+`, "g")
    ]
  }
]
