import { defineConfig } from 'tsup'
import { pureInitializers } from './tools/pure-initializers'

export default defineConfig([
  {
    // Splitting gives the library and the plugins one copy of each class, so values pass between them.
    entry: { index: 'src/index.ts', mathjs: 'src/plugin/mathjs/index.ts', nerdamer: 'src/plugin/nerdamer.ts' },
    format: ['esm', 'cjs'],
    splitting: true,
    dts: true,
    clean: ['!cli.js', '!pencilwork.global.js'],
    platform: 'neutral',
    esbuildPlugins: [pureInitializers],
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
    noExternal: [/.*/],
    banner: {
      js: "#!/usr/bin/env node\nimport { createRequire as requireFrom } from 'node:module'\nconst require = requireFrom(import.meta.url)",
    },
  },
])
