/** Validators and parsers, whose messages quote their input. */
import Joi from "joi"
import * as jsYaml from "js-yaml"
import mongoose from "mongoose"
import * as v from "valibot"
import * as yaml from "yaml"
import * as yup from "yup"
import { z } from "zod"
import { z as z3 } from "zod/v3"

const input = { role: "CANARY", age: "CANARY", contacts: [{ email: "CANARY" }] }

const zodCases = () => {
  const person = (z) =>
    z.object({
      role: z.enum(["admin"]),
      age: z.number(),
      contacts: z.array(z.object({ email: z.string().email() }))
    })
  return {
    object: () => person(z).parse(input, { reportInput: true }),
    "version 3": () => person(z3).parse(input),
    custom: () =>
      z
        .string()
        .refine(() => false, { error: (issue) => `${String(issue.input)} is taken` })
        .parse("CANARY"),
    "too short": () => z.object({ name: z.string().min(8) }).parse({ name: "CANARY" })
  }
}

const valibotCases = () => {
  const contacts = v.array(v.object({ email: v.pipe(v.string(), v.email()) }))
  return {
    object: () => v.parse(v.object({ role: v.picklist(["admin"]), age: v.number(), contacts }), input),
    "unknown key": () => v.parse(v.strictObject({}), { extra: "CANARY" }),
    custom: () =>
      v.parse(
        v.pipe(
          v.string(),
          v.check(() => false)
        ),
        "CANARY"
      )
  }
}

const yamlCases = (parse) => ({
  indentation: () => parse("db:\n  user: CANARY\n  signing: CANARY\n   bad: [\n"),
  alias: () => parse("signing: *CANARY\n"),
  "block header": () => parse("signing: |CANARY\n"),
  "duplicate key": () => parse("signing: CANARY\nsigning: CANARY\n")
})

const mongooseCases = () => {
  const Person = mongoose.model("Person", { role: { type: String, enum: ["admin"] }, age: Number })
  return {
    validation: () => new Person({ ...input, role: "Ada CANARY" }).validate(),
    cast: () => Person.findById("CANARY").cast()
  }
}

const joiCases = () => ({
  pattern: () => Joi.object({ role: Joi.string().pattern(/^admin$/) }).validateAsync({ role: "CANARY" })
})

const yupCases = () => ({
  type: () => yup.object({ age: yup.number() }).validate(input),
  several: () => yup.object({ age: yup.number(), role: yup.number() }).validate(input, { abortEarly: false })
})

export const libraries = {
  mongoose: { from: "mongoose", cases: mongooseCases },
  joi: { from: "joi", cases: joiCases },
  yup: { from: "yup", cases: yupCases },
  zod: { from: "zod", cases: zodCases },
  valibot: { from: "valibot", cases: valibotCases },
  yaml: { from: "yaml", cases: () => yamlCases(yaml.parse) },
  "js-yaml": {
    from: "js-yaml",
    cases: () => ({ ...yamlCases(jsYaml.load), tag: () => jsYaml.load("signing: !CANARY a\n") })
  }
}
