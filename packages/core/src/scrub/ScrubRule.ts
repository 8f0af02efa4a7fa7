/** Text that matches the pattern is removed from what operators see. */
export type ScrubRule = RegExp
