const iso = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?))? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i

/** An ISO 8601 date or time in milliseconds, or `NaN`. Without a zone it is UTC, as records are. */
export const isoTime = (text: string): number => {
  const [, day, clock = "00:00", zone = "Z"] = iso.exec(text.trim()) ?? []
  // `Date.parse` takes February 30 for a day in March.
  if (day === undefined || !new Date(day).toJSON()?.startsWith(day)) return Number.NaN
  return Date.parse(`${day}T${clock.replace(",", ".")}${/\d/.test(zone) ? zone.padEnd(5, "0") : "Z"}`)
}

/** A time as log services write it, in milliseconds, or `NaN`. */
export const timeOf = (value: unknown): number => {
  if (typeof value !== "string" && typeof value !== "number") return Number.NaN
  const text = String(value)
  // Since 1970, in any unit from seconds to nanoseconds.
  if (/^(?:\d{10}(?:\.\d+)?|\d{13}|\d{16}|\d{19})$/.test(text))
    return Number(text.replace(".", "").padEnd(13, "0").slice(0, 13))
  // Kibana writes "Jan 15, 2030 @ 09:30:00.000", in the time zone of whoever exports it.
  return text.includes(" @ ") ? Date.parse(text.replace(" @ ", " ")) : isoTime(text)
}

export const isoOf = (time: number): string | undefined => new Date(time).toJSON() ?? undefined
