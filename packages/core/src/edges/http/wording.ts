import type { Fields, Problem } from "../../model/index.ts"
import { definitionOfClass, fieldReader, type ReasonClass, type Schemas } from "../remote/index.ts"
import type { Translation, Wording } from "./translate.ts"

/** A wording whose message takes the reason's Public fields. */
export interface FieldWording extends Omit<Wording, "detail"> {
  readonly message?: ((fields: never) => string | undefined) | undefined
}

/** The fields are read back from what the caller gets, so a translation never sees the error itself. */
export const translationOf = <Field>(
  type: ReasonClass<Field>,
  languages: Readonly<Record<string, FieldWording>>,
  schemas: Schemas<Field>
): Translation => {
  const { code } = definitionOfClass(type)
  let read: ((problem: Problem) => Fields | undefined) | undefined
  const fieldsOf = (problem: Problem): Fields => {
    const fields = (read ??= fieldReader(type, schemas))(problem)
    if (fields === undefined) throw new TypeError(`The problem does not hold the fields of ${code}.`)
    return fields
  }
  const toWording = ({ hints, message, title }: FieldWording): Wording => ({
    title,
    hints,
    // The decoded data holds every Public field.
    detail: message && ((problem) => message(fieldsOf(problem) as never))
  })
  return {
    code,
    languages: Object.fromEntries(Object.entries(languages).map(([tag, each]) => [tag, toWording(each)]))
  }
}
