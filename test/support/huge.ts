/** `npm run fuzz` sets this. Tests then get their huge inputs, and meet the real limits. */
export const isHuge = process.env.FAULTLINE_HUGE === "1"

/** The size of an input that only has to be large: a tenth of `huge`, except in `npm run fuzz`. */
export const sized = (huge: number): number => (isHuge ? huge : huge / 10)
