/** Asks TypeScript's language server for hover text, as an editor does. */
import { spawn } from "node:child_process"
import { readFileSync } from "node:fs"
import { dirname } from "node:path"
import { pathToFileURL } from "node:url"

export interface Position {
  readonly line: number
  readonly character: number
}

interface Message {
  readonly id?: number | string
  readonly method?: string
  readonly result?: { contents: { value: string } } | null
  readonly error?: { message: string }
}

/** The Markdown that the editor shows at each position of the file. The file needs a tsconfig.json beside it. */
export const hoversAt = async (tsc: string, file: string, positions: ReadonlyArray<Position>) => {
  const server = spawn(tsc, ["--lsp", "--stdio"], { stdio: ["pipe", "pipe", "ignore"] })
  const waiting = new Map<unknown, (message: Message) => void>()
  const send = (message: object) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message })
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
  }
  const request = (method: string, params: object) =>
    new Promise<Message["result"]>((resolve, reject) => {
      const id = waiting.size
      waiting.set(id, ({ error, result }) => (error ? reject(new Error(error.message)) : resolve(result)))
      send({ id, method, params })
    })

  let buffer = Buffer.alloc(0)
  server.stdout.on("data", (chunk: Buffer) => {
    buffer = Buffer.concat([buffer, chunk])
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(buffer.toString("latin1", 0, 40))
      if (header === null) return
      const end = header[0].length + Number(header[1])
      if (buffer.length < end) return
      const message: Message = JSON.parse(buffer.toString("utf8", header[0].length, end))
      buffer = buffer.subarray(end)
      if (message.method === undefined) waiting.get(message.id)?.(message)
      else if (message.id !== undefined) send({ id: message.id, result: null })
    }
  })
  server.on("exit", () => waiting.forEach((answer) => answer({ error: { message: "The server stopped." } })))

  try {
    const uri = pathToFileURL(file).href
    await request("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(dirname(file)).href,
      capabilities: { textDocument: { hover: { contentFormat: ["markdown"] } } }
    })
    send({ method: "initialized", params: {} })
    const textDocument = { uri, languageId: "typescript", version: 1, text: readFileSync(file, "utf8") }
    send({ method: "textDocument/didOpen", params: { textDocument } })
    const hovers: Array<string> = []
    for (const position of positions)
      hovers.push(
        (await request("textDocument/hover", { textDocument: { uri }, position }))?.contents.value ?? ""
      )
    return hovers
  } finally {
    server.stdin.end()
  }
}
