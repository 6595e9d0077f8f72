// Writes each function's declaration above its type in dist/, where editors find it for hover text.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { type Declaration, signatureOf } from '../src/catalog/declaration'
import { argumentLines } from '../src/catalog/help'
import { CATALOG } from '../src/catalog/index'

function comment(declaration: Declaration): string {
  const lines = [
    declaration.summary.replace(/`[^`]*`|[*_<[]/g, (found) => (found.length > 1 ? found : `\\${found}`)),
    '',
    `\`${signatureOf(declaration)}\`; named arguments go into a trailing object.`,
    ...argumentLines(declaration).map((line) => `- ${line}`),
    '',
    'In a worksheet:',
    '```text',
    ...declaration.example.split('\n'),
    '```',
  ]
  return `/**\n${lines.map((line) => ` * ${line.replaceAll('*/', '* /')}`.trimEnd()).join('\n')}\n */\n`
}

for (const ending of ['.d.ts', '.d.cts']) {
  const missing = new Set([...CATALOG.values()].map(({ name }) => name))
  for (const file of readdirSync('dist').filter((name) => name.endsWith(ending))) {
    const documented = readFileSync(`dist/${file}`, 'utf8').replace(
      /^(?:\/\*\*(?:[^*]|\*(?!\/))*\*\/\n)?(declare const (\w+)(?:\$\d+)?:)/gm,
      (whole, head: string, name: string) => {
        const declaration = CATALOG.get(name)
        if (!declaration) return whole
        missing.delete(declaration.name)
        return comment(declaration) + head
      },
    )
    writeFileSync(`dist/${file}`, documented)
  }
  if (missing.size > 0) throw new Error(`no type in dist/*${ending} for ${[...missing].join(', ')}`)
}
