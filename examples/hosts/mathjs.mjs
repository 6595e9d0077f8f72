// node examples/hosts/mathjs.mjs
import { all, create } from 'mathjs'
import { pencilwork } from 'pencilwork/mathjs'

const math = create(all)
math.import(pencilwork)

const parser = math.parser()
parser.evaluate('sys = system({E: [1, 0; 0, 0], A: [-k, 1; 1, -2], B: [1; 0]})')
for (const text of [
  'pw.rank([1/3, 1; 1, 3])',
  'stability(sys).when',
  'det(exact(s) * sys.E - sys.A)',
  'fraction(pw.inv([2, 1; 1, 3]))',
  'toLatex(poles(sys)[1])',
]) {
  console.log(`${text} = ${math.format(parser.evaluate(text))}`)
}
