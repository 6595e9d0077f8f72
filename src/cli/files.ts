/** The command's dealings with files. */
import * as fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { FileReader } from '../catalog/load'
import { fail, PencilworkError } from '../core/errors'
import { enforceLimit } from '../core/limits'
import { decodeWorksheet } from '../formats/encoding'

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
    if (error instanceof PencilworkError && error.code === 'file') throw error
    const { code = '', message } = error as NodeJS.ErrnoException
    return fail('file', `cannot ${action} ${path}: ${CAUSES[code] ?? message}`)
  }
}

/** The file itself, or the `.pw` files in a folder and below it. */
export function worksheetsAt(path: string): string[] {
  if (path === '-' || !onFile('read', path, () => fs.statSync(path)).isDirectory()) return [path]
  const names = onFile('read', path, () => fs.readdirSync(path, { recursive: true, encoding: 'utf8' })).filter((name) =>
    name.endsWith('.pw'),
  )
  return names.length > 0
    ? names.sort().map((name) => join(path, name))
    : fail('file', `there is no .pw file in ${path}`)
}

/** The files that were read, by device and inode, so that no other name for one is overwritten. */
const inputs = new Set<string>()

function identityOf({ dev, ino }: fs.BigIntStats): string {
  return `${dev}:${ino}`
}

/** Stops at the limit, also on a pipe that never ends. */
function readAll(descriptor: number): Buffer {
  const stats = fs.fstatSync(descriptor, { bigint: true })
  if (stats.isFile()) {
    enforceLimit('file', Number(stats.size))
    inputs.add(identityOf(stats))
  }
  const pieces: Buffer[] = []
  const piece = Buffer.allocUnsafe(1 << 16)
  for (let total = 0, size = -1; size !== 0;) {
    try {
      size = fs.readSync(descriptor, piece)
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code === 'EOF') break
      if (code !== 'EAGAIN') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)
      continue
    }
    enforceLimit('file', (total += size))
    pieces.push(Buffer.from(piece.subarray(0, size)))
  }
  return Buffer.concat(pieces)
}

function readBytes(path: string): Buffer {
  const descriptor = fs.openSync(path, 'r')
  try {
    return readAll(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

/** `-` is standard input. */
export function readWorksheet(path: string): string {
  return onFile('read', path, () => {
    const text = decodeWorksheet(path === '-' ? readAll(0) : readBytes(path), path)
    enforceLimit('worksheet', text.length)
    return text
  })
}

/** Serves `load`, with paths counted from the worksheet's folder. A pipe or a device could block where nothing can stop it. */
export function dataReader(worksheet = '-'): FileReader {
  return (path) =>
    onFile('read', path, () => {
      const full = resolve(dirname(worksheet), path)
      const stats = fs.statSync(full)
      if (!stats.isFile() && !stats.isDirectory()) fail('file', `cannot read ${path}: it is not an ordinary file`)
      return readBytes(full)
    })
}

/** Writes the whole file or nothing, and never over a file that was read. */
export function writeOutput(path: string, text: string): void {
  onFile('write', path, () => {
    const old = fs.statSync(path, { throwIfNoEntry: false, bigint: true })
    if (old && inputs.has(identityOf(old))) fail('file', `${path} is the worksheet itself, or a file that it loads`)
    if (old && !old.isFile()) return fs.writeFileSync(path, text)
    const target = old ? fs.realpathSync(path) : path
    const draft = `${target}.${process.pid}.tmp`
    try {
      fs.writeFileSync(draft, text, { mode: old && Number(old.mode) })
      fs.renameSync(draft, target)
    } finally {
      fs.rmSync(draft, { force: true })
    }
  })
}
