import { writeSync } from 'node:fs'
import { isatty } from 'node:tty'
import { main } from './main'

/** Writes at once and keeps no state, so a computation that is broken off cannot leave output stuck in a stream. */
function write(descriptor: 1 | 2, text: string): void {
  // Only the stream knows how to write Unicode to a Windows console.
  if (process.platform === 'win32' && isatty(descriptor))
    return void (descriptor === 1 ? process.stdout : process.stderr).write(text)
  const bytes = Buffer.from(text)
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written)
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      // A reader such as `head` may close the pipe early; that is no error.
      if (code === 'EPIPE' || code === 'EOF') return
      if (code !== 'EAGAIN') process.exit(2)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2)
    }
  }
}

const isTerminal = (descriptor: number): boolean => isatty(descriptor) && process.env.TERM !== 'dumb'
const takesColour = (descriptor: number): boolean => isTerminal(descriptor) && !process.env.NO_COLOR

process.exitCode = main(process.argv.slice(2), {
  out: (text) => write(1, text),
  error: (text) => write(2, text),
  colour: { out: takesColour(1), error: takesColour(2) },
  showsProgress: isTerminal(2),
})
