/**
 * Every match of the pattern is removed from what operators see, with or without the `g` flag.
 * A lookbehind keeps the text before it.
 *
 * ```ts
 * const rules = [/\bacme_[a-z0-9]{32}\b/, /(?<=iban )[A-Z0-9]{15,34}/i]
 * ```
 */
export type ScrubRule = RegExp
