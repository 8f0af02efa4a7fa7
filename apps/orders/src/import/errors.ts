import { Schema } from "effect"
import { Reason, Sensitivity } from "faultline"

const { Public } = Sensitivity

export class InvalidRow extends Reason.TaggedError<InvalidRow>()(
  "InvalidRow",
  {},
  { code: "import.invalid_row", kind: "invalid_argument", title: "The row is not an order" }
) {}

export class UnreadableFile extends Reason.TaggedError<UnreadableFile>()(
  "UnreadableFile",
  { why: Public(Schema.String) },
  {
    code: "import.unreadable_file",
    kind: "invalid_argument",
    title: "The file cannot be imported",
    message: ({ why }) => why,
    hints: ["Nothing was imported. Mend the file, then run the import again."]
  }
) {}

export class RejectsExist extends Reason.TaggedError<RejectsExist>()(
  "RejectsExist",
  { file: Public(Schema.String) },
  {
    code: "import.rejects_exist",
    kind: "already_exists",
    title: "The file for bad rows exists",
    message: ({ file }) => `${file} exists already`,
    hints: ["Move it away, or name another file with --rejects."]
  }
) {}
