type Handler = (error: unknown) => void

interface Hooks {
  readonly handlers: Array<Handler>
  readonly listener: Handler
}

const HooksKey: unique symbol = Symbol.for("faultline/crashHooks")

const events = ["uncaughtException", "unhandledRejection"] as const

/**
 * A failed write to stderr has nowhere to be reported. Without a listener it would be a crash, whose report
 * would fail again.
 */
const ignore = (): void => {}

/**
 * Hands uncaught exceptions and unhandled rejections to the handler, until the result is called.
 * Only the latest handler is called, across installed copies too, so a crash is reported once.
 */
export const onCrash = (handle: Handler): (() => void) => {
  const shared: typeof process & { [HooksKey]?: Hooks } = process
  const hooks: Hooks = (shared[HooksKey] ??= {
    handlers: [],
    listener: (error) => hooks.handlers.at(-1)?.(error)
  })
  const { handlers, listener } = hooks
  const own: Handler = (error) => handle(error)
  if (handlers.push(own) === 1) for (const event of events) process.on(event, listener)
  process.stderr.on("error", ignore)
  return () => {
    if (!handlers.includes(own)) return
    handlers.splice(handlers.indexOf(own), 1)
    process.stderr.off("error", ignore)
    if (handlers.length === 0) for (const event of events) process.off(event, listener)
  }
}
