import { createRequire } from 'node:module'

// esbuild has to find its binary, so it cannot be bundled into a benchmark.
const { buildSync } = createRequire(import.meta.url)('esbuild') as typeof import('esbuild')

/** The minified bundle of a module, as a caller in that folder would get it. */
export function bundle(contents: string, resolveDir: string): string {
  const options = { bundle: true, minify: true, format: 'esm', write: false, logLevel: 'error' } as const
  return buildSync({ ...options, stdin: { contents, resolveDir } }).outputFiles[0].text
}
