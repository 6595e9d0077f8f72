import { escapeMarkup } from '../markup'
import { draw, type Figure, type Shape } from './figure'

const PIXELS_PER_POINT = 1.7

function textSvg(text: string): string {
  const [, letter, index] = /^([a-z])(?:_(\d+))?$/.exec(text) ?? []
  if (!letter) return escapeMarkup(text.replace(/^-/, '−'))
  return `<tspan font-style="italic">${letter}</tspan>${index ? `<tspan dy="2" font-size="6.5">${index}</tspan>` : ''}`
}

function shapeSvg(shape: Shape): string {
  if (shape.kind === 'path') {
    const points = shape.points.map((point) => point.map((length) => length.toFixed(1)).join()).join(' ')
    return `<polyline points="${points}" fill="none" stroke="rgb(${shape.colour.join()})" stroke-width="${shape.width}"${shape.dashed ? ' stroke-dasharray="3 2"' : ''}/>`
  }
  const [x, y] = shape.at.map((length) => length.toFixed(1))
  if (shape.kind === 'text') {
    return `<text transform="translate(${x} ${y})${shape.upright ? ' rotate(-90)' : ''}" y="3" text-anchor="${shape.anchor}">${textSvg(shape.text)}</text>`
  }
  const colour = `rgb(${shape.colour.join()})`
  return `<circle cx="${x}" cy="${y}" r="${shape.radius}" fill="${shape.filled ? colour : 'none'}" stroke="${colour}"/>`
}

export function figureSvg(figure: Figure): string {
  const { width, height, shapes } = draw(figure)
  const size = `viewBox="0 0 ${width} ${height}" width="${Math.round(width * PIXELS_PER_POINT)}" height="${Math.round(height * PIXELS_PER_POINT)}"`
  const title = escapeMarkup(figure.map(({ xLabel, yLabel }) => `${yLabel} against ${xLabel}`).join('; '))
  const paper = `<rect width="${width}" height="${height}" fill="white"/>`
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${size} font-family="KaTeX_Main, serif" font-size="8.5"><title>${title}</title>${paper}${shapes.map(shapeSvg).join('')}</svg>`
}
