// npx tsx examples/hosts/typescript.mts
import {
  det,
  exact,
  explain,
  fromJSON,
  PencilworkError,
  place,
  stability,
  subs,
  system,
  toJSON,
  toLatex,
  weierstrassForm,
} from 'pencilwork'

const sys = system({ E: '[1 0; 0 0]', A: '[-k 1; 1 -2]', B: '[1; 0]' })
console.log(`stable when ${stability(sys).when}`)

// A design has a gain only where its status says so.
const design = place(subs(sys, { k: 0 }), [-3])
console.log(design.status === 'solved' ? `placed with a ${design.K.shapeText()} gain` : design.reason)

const derivation = toLatex(explain(weierstrassForm, sys))
console.log(`the derivation is LaTeX: ${derivation.includes('\\begin{bmatrix}')}`)

const stored = JSON.stringify(toJSON(det(exact('[a 1; 1 a]'))))
console.log(`${stored} is ${fromJSON(JSON.parse(stored))}`)

const large = Array.from({ length: 12 }, (_, i) => Array.from({ length: 12 }, (_, j) => `a${i}_${j}`))
try {
  det(large, { timeout: 200 })
} catch (error) {
  if (!(error instanceof PencilworkError)) throw error
  console.log(`a 12 by 12 determinant of symbols: ${error.code}`)
}
