/**
 * Every match of the pattern is removed from what operators see, with or without the `g` flag.
 * A lookbehind keeps the text before it. `"personal-data"` stands for the built-in patterns of e-mail
 * addresses, phone numbers, IBANs and IP addresses.
 *
 * ```ts
 * const rules = [/\bacme_[a-z0-9]{32}\b/, /(?<=passport )[A-Z0-9]{9}/i, "personal-data"]
 * ```
 */
export type ScrubRule = RegExp | "personal-data"
