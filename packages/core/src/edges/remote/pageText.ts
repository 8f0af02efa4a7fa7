// Each alternative also ends at the end of the input, so an unclosed one is scanned once.
const markup = /<(script|style|title)\b[^]*?(?:<\/\1\s*>|$)|<!--[^]*?(?:-->|$)|<[a-z/!?][^>]*>?/gi

const entities = new Map(Object.entries({ amp: "&", apos: "'", gt: ">", lt: "<", nbsp: " ", quot: '"' }))

const character = (entity: string, name: string): string => {
  const point = name.startsWith("#") ? Number(`0${name.slice(1)}`) : Number.NaN
  return entities.get(name) ?? (point > 0 && point <= 0x10ffff ? String.fromCodePoint(point) : entity)
}

const plain = (html: string): string =>
  html
    .replace(markup, " ")
    .replace(/&(#?\w{1,8});/g, character)
    .replace(/\s+/g, " ")
    .trim()

/** What a person would read on an HTML or XML error page. It is an excerpt for operators, never markup to show. */
export const pageText = (html: string): { readonly title: string; readonly detail: string } => {
  const title = plain(/<title\b[^<>]*>([^<]*)/i.exec(html)?.[1] ?? "")
  const text = plain(html)
  return { title, detail: text.startsWith(title) ? text.slice(title.length).trimStart() : text }
}
