/** Reasons and remarks are plain text with formulas in worksheet syntax. In a document those formulas are typeset. */
import { attempt } from '../../core/errors'
import { isGreek } from '../../syntax/greek'
import { parseExpressions } from '../../syntax/parse'
import { syntaxLatex } from '../latex/syntax'
import { widthOf } from '../latex/width'
import { type Inline, math } from './blocks'

const MOST_WIDTH = 22

function isMathematical(token: string): boolean {
  const words = token.replace(/[A-Za-z]\w*\(/g, '(').match(/[A-Za-z]{2,}/g) ?? []
  return words.every(
    (word) =>
      isGreek(word) || (/^[A-Z][a-z]$/.test(word) && !/^(A[nst]|I[fnst]|N[o]|O[nr]|Re|Im|So|To|By)$/.test(word)),
  )
}

function typeset(run: string): Inline[] {
  const [, formula, punctuation] = /^(.*?)([,.;:]?)$/.exec(run)!
  const isWorthIt = /[*^/<>=[(]|^[b-zB-HJ-Z]\w?$|^-/.test(formula) && !/["']/.test(formula)
  const nodes =
    isWorthIt && formula.length < 200
      ? attempt(['syntax', 'limit'], () => parseExpressions(formula.replace(/ = /g, ' == ')))
      : undefined
  const latex = nodes?.map((node) => syntaxLatex(node)).join(', ')
  return latex && widthOf(latex) < MOST_WIDTH && !latex.includes('\\\\') ? [math(latex), punctuation] : [run]
}

export function reasonInlines(text: string): Inline[] {
  const runs: { words: string[]; isFormula: boolean }[] = []
  for (const token of text.split(' ')) {
    const [last, isFormula] = [runs.at(-1), isMathematical(token)]
    const isClosed =
      last &&
      /[,;:.]$/.test(last.words.at(-1)!) &&
      last.words.join('').split(/[([{]/).length === last.words.join('').split(/[)\]}]/).length
    if (last?.isFormula === isFormula && !(isFormula && isClosed)) last.words.push(token)
    else runs.push({ words: [token], isFormula })
  }
  return runs
    .flatMap(({ words, isFormula }, k) => [
      k > 0 ? ' ' : '',
      ...(isFormula ? typeset(words.join(' ')) : [words.join(' ')]),
    ])
    .filter(Boolean)
}
