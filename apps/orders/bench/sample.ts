const good = (index: number): ReadonlyArray<string | number> => [
  `c-${index % 5000}`,
  `r-${index}`,
  "pen",
  1 + (index % 9)
]

/** Every tenth row is bad: in turn a wrong quantity, an unknown product, and the row before it again. */
export const sampleRow = (index: number): ReadonlyArray<string | number> => {
  if (index % 10 !== 9) return good(index)
  return [good(index).with(3, "many"), good(index).with(2, "quill"), good(index - 1)][
    Math.floor(index / 10) % 3
  ]!
}

export function* sampleCsv(rows: number): Generator<string> {
  yield "customer,reference,sku,quantity\n"
  for (let index = 0; index < rows; index++) yield `${sampleRow(index).join(",")}\n`
}
