/** What programs and worksheets can depend on, as lines of text. */
import { main } from '../../src/cli/main'
import { CATALOG } from '../../src/catalog/index'
import { isRecord } from '../../src/formats/value'
import * as library from '../../src/index'
import { runStatements } from '../../src/worksheet/session'

/** The fields of the records that a function returns in its own example. */
function resultFields(declaration): string[] {
  const { run } = declaration
  const fields = new Set<string>()
  declaration.run = (...args) => {
    const value = run(...args)
    if (isRecord(value)) for (const field of Object.keys(value)) fields.add(field)
    return value
  }
  try {
    Array.from(runStatements(declaration.example))
  } finally {
    declaration.run = run
  }
  return [...fields].sort()
}

function functionLines([name, declaration]): string[] {
  if (name !== declaration.name) return [`${name} is ${declaration.name}`]
  const positional = declaration.parameters.map(
    (parameter, k) => `${name} argument ${k + 1}: ${parameter.name}, ${parameter.presence}`,
  )
  const named = Object.keys(declaration.options ?? {}).map((option) => `${name} option ${option}`)
  return [...positional, ...named, ...resultFields(declaration).map((field) => `${name} field ${field}`)]
}

function flagLines(command: string): string[] {
  let help = ''
  main(['help', command], { out: (text) => (help += text), error: () => {} })
  return [...help.matchAll(/^ {2}(-\S.*?)(?: {2}|$)/gm)].map(([, flag]) => `command ${command} ${flag}`)
}

export function publicSurface(): string[] {
  const exports = Object.keys(library).map((name) => `export ${name}`)
  return [
    ...exports,
    ...[...CATALOG].flatMap(functionLines),
    ...['run', 'check', 'report', 'repl'].flatMap(flagLines),
  ].sort()
}
