/** Reads the text of one log: its lines, the pieces that they make, and the records in those. */
import type { Exposure } from "#core/model"
import { readSnapshot } from "#core/snapshot"
import { assemble, withoutColours } from "./assemble.ts"
import { splitLongLine } from "./document.ts"
import { type Candidate, nothing } from "./entries.ts"
import { extract } from "./extract.ts"
import { fingerprintIn, type HeldBack, heldBackInText } from "./heldBack.ts"
import type { Field, Members } from "./json.ts"
import { lineBreaksIn, type Piece, splitLines, type TextSink } from "./Piece.ts"
import { recordKeyOf, type Repeats } from "./Repeats.ts"
import { restore } from "./restore.ts"
import type { Tally } from "./scan.ts"
import { readTable } from "./table.ts"
import { faults, isBlob, isCutEarly, mayHoldRecord, signIn } from "./signs.ts"

export interface Found {
  readonly exposure: Exposure
  readonly file: string
  readonly line: number
  /** Whether the export merged or dropped the record's lists. */
  readonly isPartial: boolean
}

export interface Listener {
  /** `beside` is what the log wrote around the record. */
  readonly onRecord: (found: Found, beside: ReadonlyArray<Field>) => void
  readonly onRepeat?: (found: Found, beside: ReadonlyArray<Field>) => void
  readonly onHeldBack?: (heldBack: HeldBack, file: string) => void
  /** Text that gave no record, or has one that cannot be read. */
  readonly onOther?: (text: string, file: string, line: number, fault: string | undefined) => void
  /** Only text that it accepts is parsed. */
  readonly isWanted?: (text: string) => boolean
}

/** What the readers of all files share. */
export interface SharedState {
  readonly tally: Tally
  readonly repeats: Repeats
  /** Records that something may be lost at a place. */
  readonly lose: (file: string, line: number | undefined, fault: string) => void
  readonly note: (file: string, line: number | undefined, text: string) => void
}

/** A pretty logger spreads an entry over several lines. Its fingerprint is looked for this many lines after its message. */
const maxLookahead = 12

const localTimes =
  "The times have no time zone, so they are read in this machine's. If Kibana showed another, set TZ to that."

const check = ({ isPartial, json }: Candidate): ReturnType<typeof readSnapshot> & { isPartial: boolean } => {
  const reading = readSnapshot(json)
  if ("exposure" in reading) return { exposure: reading.exposure, isPartial }
  const restored = restore(json as Members, ".")
  const second = readSnapshot(restored.json)
  return { ...("exposure" in second ? second : reading), isPartial: isPartial || restored.isPartial }
}

export const readLog = (
  file: string,
  listener: Listener,
  { lose, note, repeats, tally }: SharedState
): TextSink => {
  let line = 0
  let hasRecords = false
  let isGarbled = false
  let isBinary = false
  let hasLocalTimes = false
  /** Whether the rows of a table, if there are any, hold nothing but messages. */
  let hasBareRows: boolean | undefined
  /** The first weak sign of a failure. It is reported only if the file gives no record. */
  let sign: readonly [line: number, fault: string] | undefined
  /** A count of the log budget whose fingerprint may be on a later line. */
  let waiting: { readonly held: HeldBack; text: string; left: number } | undefined
  // The parts of a document may share one line, which counts once.
  let [lastUsed, lastDamaged, lastFault] = [0, 0, ""]

  const countHeldBack = (held: HeldBack): void => {
    const when = held.clock ?? held.time
    const identity = `${held.fingerprint} ${held.code} ${held.count} ${when}`
    if (when && repeats.isRepeat(identity)) tally.repeats++
    else listener.onHeldBack?.(held, file)
  }

  const lookAhead = (text: string | undefined): void => {
    if (waiting === undefined) return
    const { held } = waiting
    const isOver = text === undefined || text.includes("budget held") || text.includes("faultline")
    if (!isOver) waiting.text += `\n${withoutColours(text.slice(0, 1024))}`
    const [fuller = held] = heldBackInText(waiting.text, [])
    const fingerprint = fingerprintIn(waiting.text)
    if (!isOver && fingerprint === undefined && waiting.left-- > 0) return
    waiting = undefined
    countHeldBack({ ...held, fingerprint, time: held.time || fuller.time })
  }

  /** Passes the records on, and gives what is wrong with any of them. */
  const takeRecords = (
    { line: first, lines, text }: Piece,
    candidates: ReadonlyArray<Candidate>
  ): string | undefined => {
    let fault: string | undefined
    let [at, offset] = [first, lines > 1 && candidates.length > 1 ? 0 : -1]
    for (const candidate of candidates) {
      const reading = check(candidate)
      if ("fault" in reading) {
        fault = reading.fault
        continue
      }
      const { exposure, isPartial } = reading
      if (candidate.hasLocalTime === true && !hasLocalTimes) {
        hasLocalTimes = true
        note(file, first, localTimes)
      }
      // In an indented document, each record is placed by its id.
      const next = offset < 0 ? -1 : text.indexOf(exposure.incident ?? "", offset)
      if (next > 0) at += lineBreaksIn(text, offset, next)
      offset = next
      const found = { exposure, file, line: at, isPartial }
      const identity = recordKeyOf(exposure)
      if (identity !== undefined && repeats.isRepeat(identity)) {
        tally.repeats++
        listener.onRepeat?.(found, candidate.beside)
      } else {
        tally.records++
        listener.onRecord(found, candidate.beside)
      }
    }
    return fault
  }

  const onPiece = (piece: Piece): void => {
    const { text } = piece
    lookAhead(text)
    if (piece.isRow === true && hasBareRows !== false) hasBareRows = !/[{=]/.test(text)
    // Grafana's text export starts with the labels that all its lines share, which are a part of a record.
    if (listener.isWanted?.(text) === false || text.startsWith("Common labels: ")) return
    const found = piece.fault !== faults.tooLong && mayHoldRecord(text) ? extract(text) : nothing
    const before = tally.records + tally.repeats
    let fault =
      found === nothing ? piece.fault : (takeRecords(piece, found.records) ?? piece.fault ?? found.faults[0])
    for (const held of found.heldBack) {
      if (held.fingerprint !== undefined || found.heldBack.length > 1) countHeldBack(held)
      else waiting = { held, text: text.slice(0, 1024), left: maxLookahead }
    }

    const hasRecord = found.records.length > 0 && tally.records + tally.repeats > before
    const isUsed = hasRecord || found.heldBack.length > 0
    if (isUsed) {
      hasRecords ||= hasRecord
      tally.skipped -= piece.lines - Number(piece.line === lastUsed)
      tally.damaged -= Number(piece.line === lastDamaged && piece.line !== lastUsed)
      lastUsed = piece.line + piece.lines - 1
      if (!isGarbled && text.includes("\ufffd")) {
        isGarbled = true
        note(
          file,
          piece.line,
          "Some characters could not be decoded. If the file is in a code page, convert it to UTF-8."
        )
      }
    } else if (fault === undefined) {
      fault = isBlob(text) ? faults.journal : isCutEarly(text) ? faults.cut : undefined
      const weak = hasRecords || sign !== undefined ? undefined : signIn(text, piece.isRow === true)
      if (weak !== undefined) sign = [piece.line, weak]
    }

    if (!hasRecord || fault !== undefined) listener.onOther?.(text, file, piece.line, fault)
    if (fault === undefined || (piece.line === lastDamaged && fault === lastFault)) return
    if (!isUsed) tally.damaged += piece.lines - Number(piece.line === lastDamaged || piece.line === lastUsed)
    ;[lastDamaged, lastFault] = [piece.line + piece.lines - 1, fault]
    lose(file, piece.line, fault)
  }

  const nextLine = (): number => {
    tally.lines++
    tally.skipped++
    return ++line
  }
  const table = readTable(onPiece)
  const assembler = assemble(onPiece)
  const splitter = splitLines(
    (text) => {
      if (!table.take(text, nextLine())) assembler.push(text, line)
    },
    () => splitLongLine(nextLine(), onPiece)
  )

  return {
    write: (text) => {
      const zero = text.indexOf("\0")
      if (zero >= 0 && !isBinary) {
        isBinary = true
        lose(file, line + 1 + lineBreaksIn(text, 0, zero), faults.binary)
      }
      // After a power cut, zeros stand where lines were, and the next line follows them directly.
      splitter.write(zero < 0 ? text : text.replace(/\0+/g, ""))
    },
    end: () => {
      splitter.end()
      table.end()
      assembler.end()
      lookAhead(undefined)
      if (sign !== undefined && !hasRecords && lastFault === "") lose(file, ...sign)
      else if (hasBareRows === true && !hasRecords)
        note(
          file,
          undefined,
          "No row holds a whole log entry. If the export has only messages, it can show no failure."
        )
    }
  }
}
