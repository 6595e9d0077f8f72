// Builds the playground as static files, into dist/ beside this file or the folder given. With --serve, serves it instead.
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { build, type BuildOptions, context } from 'esbuild'

const here = import.meta.dirname
const { values, positionals } = parseArgs({
  options: { serve: { type: 'boolean' }, port: { type: 'string' } },
  allowPositionals: true,
})

/** A paper's file is named for its authors and year, and its first heading is its topic. */
function sheet(path: string): { title: string; text: string } {
  const text = readFileSync(join(here, '..', path), 'utf8')
  const [, initial, author] = /^papers\/(\w)(\w+)/.exec(path) ?? []
  const source = author ? `${[initial.toUpperCase() + author, ...(/\d{4}/.exec(path) ?? [])].join(' ')}: ` : ''
  return { title: source + (/^## (.*)/m.exec(text)?.[1] ?? path), text }
}

const papers = readdirSync(join(here, '../papers')).filter((name) => name.endsWith('.pw'))

const options: BuildOptions = {
  absWorkingDir: here,
  entryPoints: ['index.html', 'main.ts', 'worker.ts'],
  outdir: positionals[0] ? resolve(positionals[0]) : join(here, 'dist'),
  bundle: true,
  format: 'esm',
  target: 'es2022',
  minify: true,
  loader: { '.html': 'copy', '.woff2': 'file', '.woff': 'empty', '.ttf': 'empty' },
  assetNames: 'fonts/[name]',
  define: { SHEETS: JSON.stringify(['first.pw', ...papers.map((name) => `papers/${name}`)].map(sheet)) },
}

if (values.serve) {
  const server = await context({ ...options, write: false })
  const { port } = await server.serve({ host: '127.0.0.1', ...(values.port ? { port: Number(values.port) } : {}) })
  console.log(`The playground is at http://127.0.0.1:${port}/`)
} else {
  await build(options)
  console.log(`The playground is in ${options.outdir}`)
}
