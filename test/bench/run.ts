// Runs every *.bench.ts beside this file, or those whose names are given as arguments.
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import type { Comparison } from './harness'

function describe({ work, peer, milliseconds, peerMilliseconds, target, note }: Comparison): string {
  const ours = `${work}: ${milliseconds.toFixed(1)} ms`
  if (peerMilliseconds === undefined) return `${ours}; ${peer} is not installed, skipped`
  const ratio = milliseconds / peerMilliseconds
  const goal = target === undefined ? '' : ` (target ${target}x, ${ratio <= target ? 'met' : 'MISSED'})`
  return `${ours}, ${ratio.toFixed(2)}x ${peer} at ${peerMilliseconds.toFixed(1)} ms${goal}${note ? `; ${note}` : ''}`
}

const wanted = process.argv.slice(2)
const suites = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''))
  .filter((suite) => wanted.length === 0 || wanted.includes(suite))

console.log(`${cpus()[0].model}, Node ${process.version}`)
for (const suite of suites) {
  console.log(`\n${suite}`)
  const { default: comparisons } = await import(`./${suite}.bench.ts`)
  for (const comparison of comparisons()) console.log(`  ${describe(comparison)}`)
}
