import { defineConfig } from 'tsup'
import { cacheCommand } from './tools/cache-command'
import { ENTRIES } from './tools/entries'
import { markNamespacesPure, pureInitializers } from './tools/pure-initializers'

export default defineConfig([
  {
    // Splitting gives the library and the plugins one copy of each class, so values pass between them.
    entry: ENTRIES,
    format: ['esm', 'cjs'],
    splitting: true,
    clean: ['!cli.js', '!command.*', '!pencilwork.global.js'],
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
    // The command is the text of one function, which the launcher compiles and calls.
    entry: { command: 'src/cli/bin.ts' },
    format: 'cjs',
    splitting: false,
    minify: true,
    noExternal: [/.*/],
    define: { 'import.meta.url': 'launcherUrl' },
    banner: { js: '(function (require, launcherUrl) {' },
    footer: { js: '})' },
    onSuccess: cacheCommand,
  },
  { entry: { cli: 'src/cli/launch.ts' }, format: 'esm', banner: { js: '#!/usr/bin/env node' } },
])
