// Runs the *.bench.ts files beside this one, or those whose names are given as arguments.
// Each is bundled as the package is, and gets a process of its own, so that its peak memory is its own.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { cpus, loadavg, tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'tsup'

/** These take minutes by themselves. */
const ON_REQUEST = ['pencil-growth']

const here = import.meta.dirname
const known = readdirSync(here)
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''))
const suites = process.argv.length > 2 ? process.argv.slice(2) : known.filter((suite) => !ON_REQUEST.includes(suite))
const unknown = suites.find((suite) => !known.includes(suite))
if (unknown) {
  console.error(`There is no benchmark ${unknown}. Choose from ${known.join(', ')}.`)
  process.exit(2)
}

const outDir = mkdtempSync(join(tmpdir(), 'pencilwork-bench-'))
try {
  await build({
    config: false,
    entry: {
      report: join(here, 'report.ts'),
      javascript: join(here, 'peers/javascript.ts'),
      ...Object.fromEntries(suites.map((suite) => [`${suite}.bench`, join(here, `${suite}.bench.ts`)])),
    },
    outDir,
    format: 'esm',
    outExtension: () => ({ js: '.mjs' }),
    noExternal: [/.*/],
    define: { 'import.meta.url': JSON.stringify(import.meta.url), 'import.meta.dirname': JSON.stringify(here) },
    silent: true,
  })
  console.log(`${cpus()[0].model}, Node ${process.version}; CPU time on one thread, peak resident memory`)
  if (process.argv.length === 2) console.log(`Left out unless named: ${ON_REQUEST.join(', ')}`)
  for (const suite of suites) {
    console.log(`\n${suite} (load ${loadavg()[0].toFixed(1)} on ${cpus().length} cores)`)
    const files = ['report.mjs', `${suite}.bench.mjs`].map((file) => join(outDir, file))
    if (spawnSync(process.execPath, files, { stdio: 'inherit' }).status !== 0) process.exitCode = 1
  }
} finally {
  rmSync(outDir, { recursive: true })
}
