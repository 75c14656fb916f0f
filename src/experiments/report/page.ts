import { describeGap } from '../../vision/gap'
import { methodName, SCORE_NAMES, SCORE_TITLES, type Method, type Study } from '../study'
import type { FinishedTrial, StudyResult } from '../trial-store'
import { markup, type Markup } from './markup'
import { formatExcess, formatSeconds, overviewTable } from './overview'
import { plot, type ColourOf } from './plot'
import { groupBy } from '../../formats/group-by'
import { standings, type MethodSummary, type ProblemSummary } from './summary'

const STYLE = markup`
body { margin: 0; background: #f6f8fa; color: #1f2328; font: 15px/1.5 system-ui, sans-serif }
main { max-width: 1320px; margin: auto; padding: 40px 24px 64px }
h1 { margin: 0 0 8px; font-size: 28px; letter-spacing: -0.01em }
h2 { margin: 40px 0 12px; font-size: 20px; overflow-wrap: anywhere }
h3 { margin: 0 0 4px; font-size: 15px }
p { max-width: 76ch; margin: 6px 0; color: #57606a }
nav { display: flex; flex-wrap: wrap; gap: 8px; margin-top: 16px }
nav a { padding: 3px 12px; border: 1px solid #d0d7de; border-radius: 16px; background: #fff; color: inherit; text-decoration: none }
nav a:hover { border-color: #57606a }
.notice { padding: 8px 12px; border-radius: 8px; background: #fff8c5; color: #4d2d00 }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(var(--card), 100%), 1fr)); gap: 16px }
.card { padding: 16px; border: 1px solid #d8dee4; border-radius: 10px; background: #fff; overflow-x: auto; break-inside: avoid }
.card p { font-size: 12px }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 4px 0 4px 8px; border-bottom: 1px solid #eaeef2; text-align: right; white-space: nowrap }
th { color: #57606a; font-weight: 500 }
th:first-child, td:first-child { padding-left: 0; text-align: left }
.lowest { font-weight: 650 }
.swatch { display: inline-block; width: 9px; height: 9px; margin-right: 7px; border-radius: 50% }
.pictures { display: grid; grid-template-columns: repeat(auto-fill, minmax(var(--picture), 1fr)); gap: 8px; margin-top: 12px }
.synthetic { --card: 360px; --picture: 68px } .images { --card: 520px; --picture: 160px }
.synthetic img { image-rendering: pixelated }
figure { margin: 0 } img { display: block; width: 100%; border-radius: 4px }
figcaption { margin-top: 2px; color: #57606a; font-size: 11px; line-height: 1.3 }
`

const energyText = (value: number): string =>
  value.toLocaleString('en', { maximumFractionDigits: value < 1000 ? 3 : 0 })

function methodCell(method: Method, colourOf: ColourOf): Markup {
  return markup`<td><span class="swatch" style="background: ${colourOf(method)}"></span>${methodName(method)}</td>`
}

function overview(problems: readonly ProblemSummary[], colourOf: ColourOf): Markup {
  const all = standings(problems)
  const [header, ...rows] = overviewTable(all)
  const row = ([, ...cells]: string[], i: number): Markup =>
    markup`<tr>${methodCell(all[i].method, colourOf)}${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`
  return markup`<h2>Overview</h2><div class="card"><table>
<tr>${header.map((title) => markup`<th>${title}</th>`)}</tr>${rows.map(row)}</table></div>`
}

function card(summary: ProblemSummary, colourOf: ColourOf, pictures: ReadonlyMap<FinishedTrial, string>): Markup {
  const { problem, methods, lowerBound, floor } = summary
  const gap = describeGap({ energy: { total: Math.min(...methods.map(({ energy }) => energy)) }, lowerBound, floor })
  const scoreNames = SCORE_NAMES.filter((name) => methods[0].runs[0].scores?.[name] !== undefined)
  const row = ({ method, energy, excess, seconds, limited, runs }: MethodSummary): Markup =>
    markup`<tr${excess === 0 && markup` class="lowest"`}>${methodCell(method, colourOf)}<td>${energyText(energy)}</td>
<td>${formatExcess(excess)}</td><td>${limited > 0 && '○ '}${formatSeconds(seconds)}</td>
${scoreNames.map((name) => markup`<td>${runs[0].scores?.[name]?.toFixed(2) ?? '∞'}</td>`)}</tr>`
  const picture = ({ method, runs: [first] }: MethodSummary): Markup | false =>
    pictures.has(first) &&
    markup`<figure><img src="data:image/png;base64,${pictures.get(first)}" alt="The result of ${methodName(method)}">
<figcaption>${method.interval ? `k = ${method.interval}` : method.solver}</figcaption></figure>`
  const instances = methods[0].runs.length
  return markup`<div class="card"><h3>${problem.title}</h3>${plot(summary, colourOf)}
<table><tr><th>Method</th><th>Energy</th><th>Above</th><th>Seconds</th>
${scoreNames.map((name) => markup`<th>${SCORE_TITLES[name]}</th>`)}</tr>${methods.map(row)}</table>
<p>${instances > 1 && `Means of ${instances} instances. `}${gap && `Lower bound ${energyText(lowerBound)}. The lowest energy is ${gap}.`}</p>
<div class="pictures">${methods.map(picture)}</div></div>`
}

/** One file with no script and no link to any other. `pictures` are PNGs in base 64. */
export function page(
  study: Study,
  { finished, refusals }: StudyResult,
  problems: readonly ProblemSummary[],
  colourOf: ColourOf,
  pictures: ReadonlyMap<FinishedTrial, string>,
): Markup {
  const { threads, timeLimit } = study.options
  const sections = [...groupBy(problems, ({ problem }) => problem.section)]
  const processors = [...new Set(finished.map(({ processor }) => processor))].join(' and ')
  const conditions = [
    threads === 0 ? 'every core' : threads === 1 ? 'one thread' : `${threads} threads`,
    processors && ` of ${processors}`,
    timeLimit === undefined ? ', and no time limit' : `, and a time limit of ${timeLimit} s`,
    finished.some((run) => run.timeLimit !== timeLimit) && ', but for those that had ended by themselves before',
  ]
  const notice = `${finished.length} of ${study.trials.length} runs are finished. Give the same command again to go on.`
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${study.title}</title><style>${STYLE}</style></head>
<body class="${study.kind}"><main><h1>${study.title}</h1>
<p>${study.description}</p>
<p>Each run had ${conditions}. ${threads === 1 && 'Seconds are processor time. '}k is the length of a move's label interval. A dot marks where a method ended, and is
hollow (○) if the time limit stopped any of its runs.</p>
${finished.length + refusals.length < study.trials.length && markup`<p class="notice">${notice}</p>`}
${[...new Set(refusals)].map((refusal) => markup`<p class="notice">Not run: ${refusal}</p>`)}
<nav>${sections.map(([name], i) => markup`<a href="#section-${i}">${name}</a>`)}</nav>
${problems.length > 0 && overview(problems, colourOf)}
${sections.map(
  ([name, own], i) => markup`<h2 id="section-${i}">${name}</h2>
<div class="cards">${own.map((summary) => card(summary, colourOf, pictures))}</div>`,
)}
</main></body></html>
`
}
