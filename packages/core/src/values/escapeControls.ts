/** The controls that JSON does not escape: DEL and C1, line and paragraph separators, and the marks that reorder text. */
export const unescapedInJson: RegExp = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g

const active = new RegExp(String.raw`[\u0000-\u001f]|${unescapedInJson.source}`, "g")

const named: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }

/** Escapes control characters, so that the text cannot act on a terminal or forge a log line. Inside a JSON string, the escapes are JSON's own. */
export const escapeControls = (text: string): string =>
  text.replace(
    active,
    (character) => named[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
  )
