/** An issue that is ready to be filed. Its description is Markdown. */
export interface Draft {
  readonly title: string
  readonly description: string
}

/** The most characters of the whole URL, and of the title and the description before they are encoded. */
export interface TrackerLimits {
  readonly url: number
  readonly title: number
  readonly description: number
}

/** An issue tracker whose form can be filled in by a URL. Faultline shortens the draft until it fits. */
export interface Tracker {
  readonly url: (draft: Draft) => string
  readonly limits: TrackerLimits
}
