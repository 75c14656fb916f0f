type Row = readonly string[]

/** Prints a Markdown table whose first row is its head: the first `textColumns` to the left, the others to the right. */
export function printTable(title: string, rows: readonly Row[], textColumns = 1): void {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)))
  const pad = (cell: string, i: number): string => (i < textColumns ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))
  const rule = widths.map((width, i) => (i < textColumns ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`))
  const lines = [rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(pad).join(' | ')} |`)
  console.log(`\n### ${title}\n\n${lines.join('\n')}\n`)
}

/** Says whether a target was met. A miss makes the benchmark end with status 1. */
export function printTarget(target: string, met: boolean): void {
  console.log(`- ${target}: ${met ? 'yes' : 'NO'}`)
  if (!met) process.exitCode = 1
}
