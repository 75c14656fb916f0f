/** Text on one line. A file's name may hold line breaks and a terminal's escape codes. */
export function oneLine(text: string): string {
  return text.replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, ' ')
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`)
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${oneLine(line)}\n`).join(''))
}

export function warn(warning: string): void {
  process.stderr.write(`warning: ${oneLine(warning)}\n`)
}

/** Lines of aligned columns: the first `textColumns` to the left, and the others to the right. */
export function tabulate(rows: readonly (readonly string[])[], textColumns = 1): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0))
  const pad = (cell: string, i: number): string => (i < textColumns ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))
  return rows.map((row) => row.map(pad).join('  ').trimEnd())
}
