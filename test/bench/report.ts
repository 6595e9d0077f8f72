// Prints the comparisons of the bundled benchmark that is named as the argument.
import { pathToFileURL } from 'node:url'
import type { Comparison, Size } from './harness'

function figure(value: number): string {
  return value < 100 ? String(Number(value.toPrecision(value < 1 ? 2 : 3))) : value.toFixed(0)
}

function cost(milliseconds: number, megabytes?: number): string {
  return `${figure(milliseconds)} ms${megabytes === undefined ? '' : `, ${megabytes.toFixed(0)} MB`}`
}

/** Against a peer that was stopped, the ratio is an upper bound, which can meet a target but cannot miss it. */
function againstPeer({ peer, milliseconds, peerMilliseconds, peerMegabytes, peerStopped, target }: Comparison): string {
  if (peerMilliseconds === undefined) return `${peer} is not installed, skipped`
  const ratio = milliseconds / peerMilliseconds
  const outcome = ratio <= target ? 'met' : peerStopped ? 'not shown' : 'MISSED'
  const goal = target === undefined ? '' : ` (target ${target}x, ${outcome})`
  const [under, over] = peerStopped ? ['under ', 'more than '] : ['', '']
  return `${under}${figure(ratio)}x ${peer} at ${over}${cost(peerMilliseconds, peerMegabytes)}${goal}`
}

function sizeLine({ work, bytes, gzipped }: Size): string {
  return `${work}: ${figure(bytes / 1000)} kB minified, ${figure(gzipped / 1000)} kB with gzip`
}

const { default: comparisons } = await import(pathToFileURL(process.argv[2]).href)
let heading: string | undefined
for await (const comparison of comparisons()) {
  if ('bytes' in comparison) {
    console.log(`  ${sizeLine(comparison)}`)
    continue
  }
  const { work, milliseconds, megabytes, first, peer, note } = comparison
  const ours = `${work}: ${cost(milliseconds, megabytes)}${first ? `; first call ${cost(first)}` : ''}`
  if (ours !== heading) console.log(`  ${ours}`)
  heading = ours
  const remarks = [peer && againstPeer(comparison), note].filter(Boolean)
  if (remarks.length > 0) console.log(`      ${remarks.join('; ')}`)
}
