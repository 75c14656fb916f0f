// Whether a table's numbers have a decimal point or a decimal comma. 1.200 and 1,200 do not tell by themselves.

const MAY_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/
const DECIMAL = /^[+-]?\d*([.,])\d+(e[+-]?\d+)?$/i

/** The signs that the other numbers show, or else the usual one of such a table. */
export function decimalSigns(numbers: readonly string[], usual: '.' | ','): Set<string> {
  const shown = numbers.flatMap((number) => (MAY_BE_THOUSANDS.test(number) ? [] : (DECIMAL.exec(number)?.[1] ?? [])))
  return new Set(shown.length > 0 ? shown : usual)
}

/** Whether the sign in a number could as well mark its thousands. */
export function isAmbiguous(number: string, signs: ReadonlySet<string>): boolean {
  const sign = MAY_BE_THOUSANDS.exec(number)?.[1]
  return sign !== undefined && (signs.size > 1 || !signs.has(sign))
}

/** Anything but a decimal number stays as it is. */
export function withPoint(number: string): string {
  return DECIMAL.test(number) ? number.replace(',', '.') : number
}
