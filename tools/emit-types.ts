// Writes the types of the entry points to dist/, for import and for require. Each function's declaration goes above its
// type, where editors find it for hover text. The compiler does this in seconds, where bundling the types takes minutes.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, posix } from 'node:path'
import ts from 'typescript'
import { type Declaration, signatureOf } from '../src/catalog/declaration'
import { argumentLines } from '../src/catalog/help'
import { CATALOG } from '../src/catalog/index'
import { ENTRIES } from './entries'

const FORMATS = [
  { types: '.d.ts', code: '.js' },
  { types: '.d.cts', code: '.cjs' },
]

const RELATIVE_IMPORT = /(?<=(?:from |import\(?) ?['"])\.[^'"]*/g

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

const undocumented = new Set([...CATALOG.values()].map(({ name }) => name))

function documented(types: string): string {
  return types.replace(/^(?:\/\*\*(?:[^*]|\*(?!\/))*\*\/\n)?(export declare const (\w+):)/gm, (whole, head, name) => {
    const declaration = CATALOG.get(name)
    undocumented.delete(name)
    return declaration ? comment(declaration) + head : whole
  })
}

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.')
const program = ts.createProgram(Object.values(ENTRIES), {
  ...options,
  noEmit: false,
  noCheck: true,
  types: [],
  newLine: ts.NewLineKind.LineFeed,
})

function typesOf(source: string): string {
  let types = ''
  const { diagnostics } = program.emit(program.getSourceFile(source), (_, text) => (types = text), undefined, true)
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)))
  return source.startsWith('src/catalog/functions/') ? documented(types) : types
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}

const inTypes = (source: string): string => source.replace(/^src(.*)\.ts$/, 'types$1')

const reached = new Set<string>(Object.values(ENTRIES))
for (const source of reached) {
  // Node's resolution wants the file named in full, where the sources may name a folder.
  const inFull = (specifier: string): string => {
    const isFile = program.getSourceFile(posix.join(dirname(source), `${specifier}.ts`))
    const file = isFile ? specifier : `${specifier}/index`
    reached.add(posix.join(dirname(source), `${file}.ts`))
    return file
  }
  const text = typesOf(source)
  for (const { types, code } of FORMATS)
    write(
      `dist/${inTypes(source)}${types}`,
      text.replace(RELATIVE_IMPORT, (specifier) => inFull(specifier) + code),
    )
}
if (undocumented.size > 0) throw new Error(`no type was found for ${[...undocumented].join(', ')}`)

for (const [name, source] of Object.entries(ENTRIES))
  for (const { types, code } of FORMATS) write(`dist/${name}${types}`, `export * from './${inTypes(source)}${code}'\n`)
