import type { Json } from "../../../values/index.ts"
import type { Person } from "./machine.ts"

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")

/** Writes the home directory as `~`, both as a path and as it appears in a file URL. */
export const withoutHome = (text: string, { home }: Person): string => {
  if (home === undefined) return text
  const forms = [home, encodeURI(home.toWellFormed().replaceAll("\\", "/"))].map(literal)
  return text.replace(new RegExp(`(?:file:///?|(?<![\\w-]))(?:${forms.join("|")})(?![\\w-])`, "g"), "~")
}

/** Also hides the user's name, wherever it stands as a word. */
const withoutPerson = (text: string, person: Person): string => {
  const homeless = withoutHome(text, person)
  if (person.name === undefined) return homeless
  return homeless.replace(new RegExp(`(?<![a-z\\d])${literal(person.name)}(?![a-z\\d])`, "gi"), "(user)")
}

/** JSON in which neither a string nor a key names the user. */
export const anonymousJson = (json: Json, person: Person): string =>
  JSON.stringify(json, (_, value: Json) => {
    if (typeof value === "string") return withoutPerson(value, person)
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [withoutPerson(key, person), member])
    )
  })
