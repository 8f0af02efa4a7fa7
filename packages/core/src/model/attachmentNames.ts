/** The names under which the built-in attachments are stored. Users' keys cannot take this prefix. */
export const reservedPrefix = "faultline/"

export const helpName = "faultline/help"
export const suggestionName = "faultline/suggestion"
export const locatorName = "faultline/locator"
export const excerptName = "faultline/excerpt"
