/** What text gains on its way through a PDF, a word processor or another country's conventions. */
import { greekName } from './greek'

const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u2010-\u2015\u2212\ufe63\uff0d]/g, '-'],
  [/[\f\v\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' '],
  [/[×·⋅∗∙]/g, '*'],
  [/[÷⁄∕]/g, '/'],
  [/[‘’′]/g, "'"],
  [/[\u0085\u2028\u2029]/g, '\n'],
]

/** Replaces typographic signs one for one, so that every offset stays valid. */
export function withPlainSigns(text: string): string {
  return LOOKALIKES.reduce((plain, [pattern, sign]) => plain.replace(pattern, sign), text)
}

/** Drops byte-order marks, marks of direction and spaces of no width. */
export function withoutInvisibles(text: string): string {
  return text.replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
}

/** `α₁` is `alpha_1`, and `𝐴` is `A`. Undefined if a Greek letter runs into another letter, or for another alphabet. */
export function plainName(word: string): string | undefined {
  const parts = word
    .replace(/[₀-₉]+/g, '_$&')
    .normalize('NFKC')
    .split('_')
    .map((part) => part.replace(/^([Α-ω])(?=\d*$)/, (letter) => greekName(letter) ?? letter))
  return /^\w+$/.test(parts.join('_')) ? parts.join('_') : undefined
}

/** Why the number between two offsets of the text as it was typed may not mean what it seems to, if so. */
export function doubtAboutNumber(typed: string, start: number, end: number): string | undefined {
  const [number, after] = [typed.slice(start, end), typed.slice(end, end + 12)]
  const grouped = /^\d{1,3}$/.test(number) && /^(?:[\u2009\u202f]\d{3}|[ \u00a0,]0\d\d)(?!\d)/.exec(after)?.[0]
  if (grouped) {
    const readings = grouped.startsWith(',') ? ` or ${number}.${grouped.slice(1)}` : ''
    return `${number}${grouped} may be two numbers or one: write ${number}, ${Number(grouped.slice(1))} or ${number}${grouped.slice(1)}${readings}`
  }
  const decimals = /^·(\d+)/.exec(after)?.[1]
  if (decimals && /^\d+$/.test(number) && (number === '0' || /^0\d/.test(decimals)))
    return `${number}·${decimals} may be a decimal or a product: write ${number}.${decimals} or ${number}*${decimals}`
  const exponent = /^\s?[×·⋅]\s?10([-−–]\d+|[1-9]\d?(?![\d.]))/.exec(after)?.[1]
  if (exponent && (number.includes('.') || !/^\d/.test(exponent)))
    return `an exponent may have lost its place here: write ${number}e${withPlainSigns(exponent)}, or * for a plain product`
  return undefined
}

/**
 * Both readings of a row such as `0,5 1,2`, whose commas may be decimal marks because something else separates entries too.
 * It is given as its entries and the gaps between them.
 */
export function doubtAboutCommas(entries: readonly string[], gaps: readonly string[]): string | undefined {
  const isInside = (k: number): boolean =>
    gaps[k] === ',' && /(^|[^\w.])\d+$/.test(entries[k].slice(-40)) && /^\d+(?![\d.])/.test(entries[k + 1])
  const pairs = gaps.flatMap((_, k) => (isInside(k) ? [k] : []))
  const hasOtherUse = gaps.some((gap, k) => gap === ',' && (!isInside(k) || gaps[k + 1] === ','))
  const isSpaced = gaps.some((gap) => !gap.includes(','))
  const hasLeadingZero = pairs.some((k) => /^0\d/.test(entries[k + 1]))
  if (pairs.length === 0 || hasOtherUse || !(isSpaced || pairs.length > 1 || hasLeadingZero)) return undefined
  const shown = entries.slice(0, pairs[0] + 8)
  const asDecimals = shown.map((entry, k) => entry + (isInside(k) ? '.' : ' ')).join('')
  const rest = shown.length < entries.length ? ' ...' : ''
  return `these commas may be decimal marks or separators: write [${asDecimals.slice(0, -1)}${rest}] or [${shown.join(' ')}${rest}]`
}
