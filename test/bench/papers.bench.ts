import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runWorksheet } from '../../src/index'
import { bestTime, type Comparison } from './harness'

const FOLDER = join(import.meta.dirname, '../../examples/papers')
const TARGET_SECONDS = 15

/** Each worksheet is run once, in a fresh process, as a user would. */
export default function* (): Generator<Comparison> {
  const runs = readdirSync(FOLDER)
    .filter((file) => file.endsWith('.pw'))
    .map((file) => ({ file, ...bestTime(() => runWorksheet(readFileSync(join(FOLDER, file), 'utf8')), 1) }))
  const failed = runs.find(({ value }) => value.results.some(({ ok, error }) => ok === false || error))
  if (failed) throw new Error(`${failed.file} does not check`)
  const milliseconds = runs.reduce((total, run) => total + run.milliseconds, 0)
  const [slowest] = runs.toSorted((a, b) => b.milliseconds - a.milliseconds)
  yield {
    work: `all ${runs.length} paper worksheets`,
    milliseconds,
    megabytes: process.resourceUsage().maxRSS / 1024,
    note:
      `target ${TARGET_SECONDS} s, ${milliseconds < 1000 * TARGET_SECONDS ? 'met' : 'MISSED'}; ` +
      `the slowest is ${slowest.file} at ${slowest.milliseconds.toFixed(0)} ms`,
  }
}
