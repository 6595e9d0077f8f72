/** From the bytes of a text file to its text. */
import { fail } from '../core/errors'

export interface Decoded {
  readonly text: string
  /** The bytes were not Unicode. They are read as Windows-1252, which may be the wrong code page. */
  readonly isGuessed: boolean
}

/** Bytes 0x80 to 0x9F. Some versions of Node decode Windows-1252 as Latin-1, which has control characters there. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ'

function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const head = bytes.subarray(0, 2000)
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, k) => byte === 0 && k % 2 === parity).length)
  if (Math.max(even, odd) <= head.length / 4) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/** UTF-8, UTF-16 with or without its mark, or a code page. `name` is for the message about anything else. */
export function decodeText(bytes: Uint8Array, name: string): Decoded {
  const wide = wideEncoding(bytes)
  let decoded: Decoded
  try {
    decoded = { text: new TextDecoder(wide ?? 'utf-8', { fatal: true }).decode(bytes), isGuessed: false }
  } catch {
    if (wide) fail('file', `${name} is not a text file, or is cut short; save it as UTF-8`)
    const text = new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80])
    decoded = { text, isGuessed: true }
  }
  return decoded.text.includes('\0') ? fail('file', `${name} is not a text file; save it as UTF-8`) : decoded
}

/**
 * A worksheet's text. The Windows code pages agree on dashes, quotes and spaces, but one's ² or ½ is a letter in another, so
 * outside comments, prose and quoted text those are refused.
 */
export function decodeWorksheet(bytes: Uint8Array, name: string): string {
  const { text, isGuessed } = decodeText(bytes, name)
  if (!isGuessed) return text
  const code = (line: string): string => line.replace(/^\s*>.*|"[^"]*"|[“„][^“”]*[“”]|[#%].*/g, '')
  const line = text.split(/\r\n?|\n/).findIndex((typed) => /[^\0-\x7f\u00a0–—‘’…·]/.test(code(typed)))
  return line < 0
    ? text
    : fail(
        'file',
        `${name}:${line + 1}: a sign here depends on the file's code page, which is unknown; save it as UTF-8`,
      )
}
