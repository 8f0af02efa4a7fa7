/**
 * An issue that is ready to be filed. Its description is Markdown. You need it to write a tracker other than
 * `IssueTracker.github` and `IssueTracker.gitlab`.
 */
export interface Draft {
  readonly title: string
  readonly description: string
}

/**
 * The most characters of the whole URL, and of the title and the description before they are encoded. You
 * need it for a tracker of your own, or for the `limits` option of `IssueTracker.github`.
 */
export interface TrackerLimits {
  readonly url: number
  readonly title: number
  readonly description: number
}

/**
 * An issue tracker whose form can be filled in by a URL. Faultline shortens the draft until it fits. You need
 * it to write a tracker other than `IssueTracker.github` and `IssueTracker.gitlab`.
 */
export interface Tracker {
  readonly url: (draft: Draft) => string
  readonly limits: TrackerLimits
}
