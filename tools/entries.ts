/** The package's entry points, by their names in dist/. */
export const ENTRIES = {
  index: 'src/index.ts',
  mathjs: 'src/plugin/mathjs/index.ts',
  nerdamer: 'src/plugin/nerdamer.ts',
}
