import { circuit, pencilIndex, rank, rlcLattice, toStateSpace } from '../../src/index'
import { bestTime, type Comparison } from './harness'

export default function* (): Generator<Comparison> {
  const sys = circuit(rlcLattice(5, 5, 6))
  const name = `the RLC lattice with ${sys.A.rows} variables`
  const ranked = bestTime(() => rank(sys.E))
  const yardstick = { peer: 'the exact rank of its E', peerMilliseconds: ranked.milliseconds }
  const index = bestTime(() => pencilIndex(sys))
  const note = `index ${index.value}, rank ${ranked.value}`
  yield { work: `index of ${name}`, milliseconds: index.milliseconds, ...yardstick, target: 10, note }
  for (const method of ['shuffle', 'extended'] as const) {
    const { milliseconds, value } = bestTime(() => toStateSpace(sys, { method }), 1)
    if (value.status !== 'solved') throw new Error(value.reason)
    const megabytes = Math.round(process.resourceUsage().maxRSS / 1024)
    const memory = `the process has peaked at ${megabytes} MB (target 1000 MB, ${megabytes < 1000 ? 'met' : 'MISSED'})`
    yield {
      work: `state-space model of ${name}, by "${method}"`,
      milliseconds,
      ...yardstick,
      note: `order ${value.V.columns}, ${memory}`,
    }
  }
}
