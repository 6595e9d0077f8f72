import { nameLatex, numberLatex } from '../latex/expression'
import { escapeText } from '../latex/user-text'
import { type Colour, draw, type Figure, type Point, type Shape } from './figure'

const ANCHORS = { start: 'west', middle: 'center', end: 'east' }

function place([x, y]: Point): string {
  return `(${x.toFixed(1)},${(-y).toFixed(1)})`
}

function colourOption([red, green, blue]: Colour): string {
  return `color={rgb,255:red,${red};green,${green};blue,${blue}}`
}

function textTikz(text: string): string {
  if (/^[a-z](_\d+)?$/.test(text)) return `$${nameLatex(text)}$`
  return /^-?\d[\d.e-]*$/.test(text) ? `$${numberLatex(text)}$` : escapeText(text)
}

function shapeTikz(shape: Shape): string {
  if (shape.kind === 'text')
    return `\\node[anchor=${ANCHORS[shape.anchor]}${shape.upright ? ',rotate=90' : ''}] at ${place(shape.at)} {${textTikz(shape.text)}};`
  if (shape.kind === 'circle')
    return `\\${shape.filled ? 'filldraw' : 'draw'}[${colourOption(shape.colour)}] ${place(shape.at)} circle (${shape.radius}pt);`
  return `\\draw[${colourOption(shape.colour)},line width=${shape.width}pt${shape.dashed ? ',dashed' : ''}] ${shape.points.map(place).join(' -- ')};`
}

/** Plain TikZ, with no library. */
export function figureTikz(figure: Figure): string {
  const { width, height, shapes } = draw(figure)
  const opening = '\\begin{tikzpicture}[x=1pt,y=1pt,font=\\footnotesize,inner sep=0pt,line join=round]'
  return [
    opening,
    `\\useasboundingbox (0,0) rectangle ${place([width, height])};`,
    ...shapes.map(shapeTikz),
    '\\end{tikzpicture}',
  ].join('\n')
}
