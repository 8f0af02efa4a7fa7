/** How to tell that text holds a record, or what is left of one, and what to say when it cannot be read. */

export const faults = {
  cut: "The record is cut, or is not valid JSON. Export whole lines, or raise the log shipper's limit on their length.",
  cutRow: "The row is cut, or does not fit the CSV header. Export it again.",
  cutDocument: "The JSON document ends too early, so records may be missing. Export it again.",
  tooLong: "The line holds text longer than the limit of 4 MiB. Export one entry a line.",
  otherFormat:
    "The record is in another format, such as YAML. Export JSON or CSV, as with `gcloud logging read --format=json`.",
  journal: "The journal left a long or coloured message out. Run `journalctl --all`.",
  binary:
    "The file holds binary data: it is compressed, an archive, or partly overwritten. If it is packed, unpack it first.",
  reportMissing:
    "A failure is mentioned, but its report is missing. Export whole entries, with the `report` annotation.",
  base64: "A record may be encoded in base64. Decode it first, as with `base64 -d`."
} as const

/** A quick test that nearly all other lines fail. Text that fails it holds no record and no count of the log budget. */
export const mayHoldRecord = (text: string): boolean =>
  /faultline|incident|heldBack|budget held|MESSAGE\\*"/.test(text)

/** A member of JSON that starts a record or a count, under any number of escapes, or a message that the journal changed. */
export const isWorthParsing = (text: string): boolean =>
  /faultline(?:\\{0,16}"|\\{1,16}u0022|=\d)|incident\\{0,16}"|heldBack|budget held|"MESSAGE" ?: ?[[n]/.test(
    text
  )

const quotes = String.raw`(?:[\s\\"'[]|&quot;|&#34;|%22|u0022|x22){0,40}`

/** A record's version, as any format would write it. A package's version and a count in a sentence are not. */
const version = new RegExp(
  String.raw`(?<![a-z/@-])faultline${quotes}(?::|=>?|%3A|>)${quotes}(?:Int\(|Double\()?[1-9](?:\.0)?(?![\w.]| [a-z]{1,32}(?![\w.]{0,128}[=:]))|%22faultline%22%3A\d`
)

/** What is wrong with text that gave no record, if it shows the version of one. */
export const faultIn = (text: string): string | undefined => {
  if (!version.test(text)) return /"MESSAGE" ?: ?\[[\d, ]*$/.test(text) ? faults.cut : undefined
  return /faultline\\{0,16}""?\s{0,8}:/.test(text) ? faults.cut : faults.otherFormat
}

/** Whether the text has an incident id, or a record's message. The first test is the quick one. */
export const mentionsFailure = (text: string): boolean =>
  /incident|t cause:/.test(text) &&
  /incident\W{1,24}(?:stringValue\W{1,24})?[\da-f]{8}-[\da-f]{4}-|; root cause: /.test(text)

/** Whether a line of JSON was cut before its report began. */
export const isCutEarly = (text: string): boolean =>
  !text.endsWith("}") &&
  text.includes("{") &&
  /\{\\*"(?:message|level|annotations)\\*":/.test(text) &&
  mentionsFailure(text) &&
  !/\}\W{0,16}$/.test(text)

/** `"faultline"` at each of base64's three offsets, and the start of gzip data. */
const base64 = /ZhdWx0bGlu|mYXVsdGxpb|ZmF1bHRsaW|"H4sIA/
/** No record is shorter in base64, compressed or not. */
const leastBase64 = 200

/** A cell that starts as a record's message does: an export of messages alone has nothing more. */
const summaryCell = /^[^{]*?(?:^|[,;\t"])(?:\w{0,64}Error|[a-z_]{1,64}(?:\.[a-z_]{1,64}){1,8}): /

/** Weaker signs of a failure, which healthy logs have too beside their records. They count in a file that gives none. */
export const signIn = (text: string, isRow: boolean): string | undefined => {
  if (mentionsFailure(text) || (isRow && summaryCell.test(text))) return faults.reportMissing
  return text.length >= leastBase64 && base64.test(text) ? faults.base64 : undefined
}

/** How journalctl's text output shows a message that it does not print. */
export const isBlob = (text: string): boolean => text.endsWith(" blob data]")
