/** Parsing takes most of a run's time, and much of a codebase has nothing to do with errors. A look at the text tells. */

const signs: ReadonlyArray<RegExp> = [
  /["']@?effect["'/]|faultline|Tagged|\bcause\b|\baddError\b/,
  /\b(Effect|Stream|Layer|Schema|Fault|Command|Rpc\w*|Http[A-Z]\w*)\./,
  /\b(mapError|mapBoth|catch[A-Z]|orElse|orDieWith|matchEffect|tryPromise)|\bcatch\s*:|[\w$]\.catch\(\s*\(\)\s*=>\s*new/,
  /\b[A-Z]\w{0,80}Error\b/
]

/** A caught error, and something that could carry its text to a caller. */
const caught = /\bcatch\s*\(|:\s*(unknown|Error)\b/
const carrier = /Response\b|\bnew [\w.]{1,80}\(\s*\{|\.make\(/

export const mayMatter = (text: string): boolean =>
  signs.some((sign) => sign.test(text)) || (caught.test(text) && carrier.test(text))
