/** Resolves once the stream has taken the text and all before it, or can take no more. */
const written = (stream: NodeJS.WriteStream, text: string): Promise<void> =>
  new Promise((resolve) => {
    stream.once("error", () => resolve())
    if (stream.writableEnded && !stream.writableFinished) stream.once("finish", resolve)
    else stream.write(text, () => resolve())
  })

export const print = (text: string): Promise<void> => written(process.stderr, text === "" ? "" : `${text}\n`)

/** Prints the text and exits. `process.exit` alone would drop what a slow pipe has not read yet. */
export const leave = async (exitCode: number, text: string): Promise<void> => {
  process.exitCode = exitCode
  await Promise.allSettled([print(text), written(process.stdout, "")])
  try {
    process.exit(exitCode)
  } finally {
    // Reached only if an "exit" listener threw. Node does not call the listeners twice.
    process.exit(exitCode)
  }
}
