// A long run: npx tsx test/fuzz/run.ts COUNT SEED. It prints its totals after each batch, and each batch takes the next seed.
import { fuzz } from './fuzz'

const BATCH = 10_000

const [count = 1_000_000, seed = 1] = process.argv.slice(2).map(Number)
// Most inputs end in an error, whose stack trace is not needed.
Error.stackTraceLimit = 0
const totals = { inputs: 0, values: 0, refusals: 0, faults: 0 }
while (totals.inputs < count) {
  const size = Math.min(BATCH, count - totals.inputs)
  const { values, refusals, faults, slowest } = fuzz(size, seed + totals.inputs / BATCH)
  for (const fault of faults) console.log(fault)
  if (slowest.milliseconds > 1000) console.log(`${Math.round(slowest.milliseconds)} ms for ${slowest.input}`)
  totals.inputs += size
  totals.values += values
  totals.refusals += refusals
  totals.faults += faults.length
  console.log(JSON.stringify(totals))
}
process.exitCode = totals.faults > 0 ? 1 : 0
