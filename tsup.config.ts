import { defineConfig } from 'tsup'

export default defineConfig([
  {
    // Splitting gives the library and the plugin one copy of each class, so values pass between them.
    entry: { index: 'src/index.ts', mathjs: 'src/plugin/mathjs.ts' },
    format: ['esm', 'cjs'],
    splitting: true,
    dts: true,
    clean: ['!cli.js'],
    platform: 'neutral',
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
