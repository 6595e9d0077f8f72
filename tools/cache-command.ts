import { execFileSync } from 'node:child_process'

const WARM_UP = `
  const { readFileSync, rmSync, writeFileSync } = require('node:fs')
  rmSync('dist/command.cache', { force: true })
  const script = new (require('node:vm').Script)(readFileSync('dist/command.cjs', 'utf8'))
  process.argv = ['node', 'pencilwork', 'run', 'examples/first.pw']
  script.runInThisContext()(require, require('node:url').pathToFileURL('dist/cli.js').href)
  writeFileSync('dist/command.cache', script.createCachedData())`

/** Stores what V8 compiles for a first worksheet. It runs in a plain Node process, whose flags are those of a user's. */
export async function cacheCommand(): Promise<void> {
  execFileSync(process.execPath, ['-e', WARM_UP], { stdio: ['ignore', 'ignore', 'inherit'] })
}
