// A long run: npx tsx test/fuzz/run.ts COUNT SEED
import { fuzz } from './fuzz'

const [count = 1_000_000, seed = 1] = process.argv.slice(2).map(Number)
// Most inputs end in an error, whose stack trace would take most of the time.
Error.stackTraceLimit = 0
const findings = fuzz(count, seed)
console.log(JSON.stringify(findings, null, 2))
process.exitCode = findings.faults.length > 0 ? 1 : 0
