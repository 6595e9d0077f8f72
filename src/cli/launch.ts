/** Starts the bundled command from V8's code cache, since compiling it takes longer than most worksheets do. */
import type * as Fs from 'node:fs'
import { createRequire } from 'node:module'
import type * as Vm from 'node:vm'

// An `import` of these would load their every part.
const load = createRequire(import.meta.url)
const { existsSync, readFileSync } = load('node:fs') as typeof Fs
const { Script } = load('node:vm') as typeof Vm

const [command, cache] = ['command.cjs', 'command.cache'].map((name) => new URL(name, import.meta.url))

// Another version of V8 rejects the cache, and compiles the text.
const script = new Script(readFileSync(command, 'utf8'), {
  filename: command.href,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
})
const start = script.runInThisContext() as (require: typeof load, url: string) => void
start(load, import.meta.url)
