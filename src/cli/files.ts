/** The command's dealings with files. */
import { readdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fail, PencilworkError } from '../core/errors'

const CAUSES: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
}

function onFile<T>(action: string, path: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof PencilworkError) throw error
    const { code = '', message } = error as NodeJS.ErrnoException
    return fail('file', `cannot ${action} ${path}: ${CAUSES[code] ?? message}`)
  }
}

/** The file itself, or the `.pw` files in a folder and below it. */
export function worksheetsAt(path: string): string[] {
  if (path === '-' || !onFile('read', path, () => statSync(path)).isDirectory()) return [path]
  const names = onFile('read', path, () => readdirSync(path, { recursive: true, encoding: 'utf8' })).filter((name) =>
    name.endsWith('.pw'),
  )
  return names.length > 0
    ? names.sort().map((name) => join(path, name))
    : fail('file', `there is no .pw file in ${path}`)
}

/** `-` is standard input. A byte-order mark selects UTF-16; anything else is read as UTF-8. */
export function readWorksheet(path: string): string {
  const bytes = onFile('read', path, () => readFileSync(path === '-' ? 0 : path))
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.subarray(0, 2).toString('hex')] ?? 'utf-8'
  const text = new TextDecoder(encoding).decode(bytes)
  return text.includes('\0') ? fail('file', `${path} is not a text file; save it as UTF-8`) : text
}

/** Writes the whole file or nothing, and never over the input. */
export function writeOutput(path: string, text: string, input?: string): void {
  onFile('write', path, () => {
    const exists = statSync(path, { throwIfNoEntry: false }) !== undefined
    if (exists && input && input !== '-' && realpathSync(path) === realpathSync(input))
      fail('file', `${path} is the worksheet itself`)
    const draft = `${path}.${process.pid}.tmp`
    try {
      writeFileSync(draft, text)
      renameSync(draft, path)
    } finally {
      rmSync(draft, { force: true })
    }
  })
}
