import { defineConfig } from 'tsup'
import { ENTRIES } from './tools/entries'
import { markNamespacesPure, pureInitializers } from './tools/pure-initializers'

export default defineConfig([
  {
    // Splitting gives the library and the plugins one copy of each class, so values pass between them.
    entry: ENTRIES,
    format: ['esm', 'cjs'],
    splitting: true,
    clean: ['!cli.js', '!pencilwork.global.js'],
    platform: 'neutral',
    esbuildPlugins: [pureInitializers],
    plugins: [{ name: 'pure-namespaces', renderChunk: (code) => ({ code: markNamespacesPure(code) }) }],
  },
  {
    entry: { pencilwork: 'src/browser.ts' },
    format: 'iife',
    globalName: 'Pencilwork',
    platform: 'browser',
    minify: true,
  },
  {
    // The command is one file, so that it starts quickly and needs no run-time dependency of its own.
    entry: { cli: 'src/cli/bin.ts' },
    format: 'esm',
    splitting: false,
    minify: true,
    noExternal: [/.*/],
    banner: {
      js: "#!/usr/bin/env node\nimport { createRequire as requireFrom } from 'node:module'\nconst require = requireFrom(import.meta.url)",
    },
  },
])
