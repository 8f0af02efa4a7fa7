import { callerView, exposeData } from "../expose/index.ts"
import {
  CopyKey,
  type Definition,
  DefinitionKey,
  type Instance,
  isSealed,
  type Occurrence,
  OccurrenceKey,
  occurrenceOf,
  refuseDeclaration,
  type Settings,
  strictestLabel
} from "../model/index.ts"
import { hide } from "../values/index.ts"
import { copy, HiddenOccurrence } from "./instance.ts"
import { causeStandIn, inspectable } from "./standIn.ts"

/** Loggers read these from any error, enumerable or not, so no field may take their place. */
const reserved: Readonly<Record<string, string>> = {
  _tag: "The first argument sets the tag.",
  message: "Name the field `detail`, and build the text in the `message` option.",
  name: "Choose a more specific name, such as `userName`.",
  stack: "Choose another name.",
  cause: "Remove it: `Fault.intoAs` and `Fault.wrapAs` keep the source for you."
}

/** Serializers read these too. They can be fields, but not ones that operators may not see. */
const readByLoggers = ["code", "errors", "status", "statusCode", "headers"]

const checkFieldNames = (prototype: object, definition: Definition, names: ReadonlyArray<string>): void => {
  for (const name of names) {
    if (Object.hasOwn(reserved, name) || name in prototype) {
      const advice = Object.hasOwn(reserved, name) ? reserved[name] : "Choose another name."
      refuseDeclaration(
        definition.tag,
        `a field cannot be named \`${name}\`, which every error has. ${advice}`
      )
    }
    if (!readByLoggers.includes(name)) continue
    const member = definition.shape().members.find((member) => member.name === name)
    if (member !== undefined && isSealed(strictestLabel(member.shape) ?? "internal")) {
      const fault = `loggers and frameworks read \`${name}\` from any error, so it cannot be confidential. Rename it.`
      refuseDeclaration(definition.tag, fault)
    }
  }
}

/** Makes a class that extends an Effect error class into a reason that is safe on its own. */
export const installReason = (
  target: { readonly prototype: object },
  definition: Definition,
  fieldNames: ReadonlyArray<string>,
  settingsFor: (occurrence: Occurrence) => Settings
): void => {
  const { prototype } = target
  checkFieldNames(prototype, definition, fieldNames)
  // Effect's own members are enumerable, and some serializers walk the prototype chain.
  for (const key in prototype) hide(prototype, key, Reflect.get(prototype, key))
  hide(target, DefinitionKey, definition)
  Object.defineProperty(prototype, OccurrenceKey, {
    get(this: object): Occurrence | undefined {
      return HiddenOccurrence.open(this)
    }
  })
  Object.defineProperty(prototype, "cause", {
    configurable: true,
    get(this: Instance): unknown {
      const occurrence = HiddenOccurrence.open(this)
      return occurrence?.source && causeStandIn(this, settingsFor(occurrence))
    },
    // Some libraries set `cause` on an error that passes through them, and must not fail for it.
    set(): void {}
  })
  hide(prototype, CopyKey, function (this: Instance, occurrence: Occurrence): Instance {
    return copy(this, occurrence)
  })
  hide(prototype, "toString", function (this: Instance): string {
    return `${this.name}: ${this.message}`
  })
  hide(prototype, "toJSON", function (this: Instance): object {
    const occurrence = this[OccurrenceKey]
    const view = callerView("public", settingsFor(occurrence))
    return {
      _tag: definition.tag,
      ...exposeData({ shape: definition.shape(), value: occurrence.fields }, view)?.values
    }
  })
  hide(prototype, Symbol.for("nodejs.util.inspect.custom"), function (this: Instance): unknown {
    // `this` may be one of Effect 3's span proxies, which has no private field.
    const occurrence = occurrenceOf(this)
    return occurrence === undefined
      ? `[${definition.tag} prototype]`
      : inspectable(this, settingsFor(occurrence))
  })
}
