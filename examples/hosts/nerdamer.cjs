// node examples/hosts/nerdamer.cjs; it works alike with nerdamer-prime.
const nerdamer = require('nerdamer/all')
const { inv } = require('pencilwork')
const { fromNerdamer, register, toNerdamer } = require('pencilwork/nerdamer')

register(nerdamer)
console.log(`rank ${nerdamer('rank(matrix([a+b, a^2-b^2], [1, a-b]))')}`)

const inverse = inv(fromNerdamer(nerdamer('matrix([x, 1], [0, 2])')))
console.log(`inverse ${inverse}`)
console.log(`derivative ${nerdamer.diff(toNerdamer(inverse.get(0, 0)), 'x')}`)
