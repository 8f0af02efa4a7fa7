import type { Person } from "./machine.ts"

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")

/** Writes the home directory as `~`, both as a path and as it appears in a file URL. */
export const withoutHome = (text: string, { home }: Person): string => {
  if (home === undefined) return text
  const forms = [home, encodeURI(home.toWellFormed().replaceAll("\\", "/"))].map(literal)
  return text.replace(new RegExp(`(?:file:///?|(?<![\\w-]))(?:${forms.join("|")})(?![\\w-])`, "g"), "~")
}

/** Also hides the user's name, wherever it stands as a word. */
export const withoutPerson = (text: string, person: Person): string => {
  const homeless = withoutHome(text, person)
  if (person.name === undefined) return homeless
  return homeless.replace(new RegExp(`(?<![a-z\\d])${literal(person.name)}(?![a-z\\d])`, "gi"), "(user)")
}

/** JSON in which every string has passed through `change`. */
export const jsonWith = (value: unknown, change: (text: string) => string): string =>
  JSON.stringify(value, (_, member: unknown) => (typeof member === "string" ? change(member) : member))
