/** A figure as data, and its drawing as shapes that each output format can write. */
import { range } from '../../core/arrays'

export type Point = readonly [x: number, y: number]

export interface Series {
  /** A name such as `x_1`, or words. Series without one stay out of the legend. */
  readonly label?: string
  /** A line breaks at a point that is not finite. */
  readonly points: readonly Point[]
  readonly style: 'line' | 'steps' | 'dots' | 'crosses' | 'circles' | 'limit'
}

export interface Panel {
  readonly xLabel: string
  readonly yLabel: string
  readonly series: readonly Series[]
  /** Both axes have one scale, as in the complex plane; or the x axis is logarithmic, or counts steps. */
  readonly scale?: 'plane' | 'logarithmic' | 'steps'
}

/** Panels one below the other. */
export type Figure = readonly Panel[]

export type Colour = readonly [red: number, green: number, blue: number]

/** Lengths are in points, with y growing downwards. */
export type Shape =
  | {
      readonly kind: 'path'
      readonly points: readonly Point[]
      readonly colour: Colour
      readonly width: number
      readonly dashed?: boolean
    }
  | {
      readonly kind: 'circle'
      readonly at: Point
      readonly radius: number
      readonly colour: Colour
      readonly filled: boolean
    }
  | {
      readonly kind: 'text'
      readonly at: Point
      readonly text: string
      readonly anchor: 'start' | 'middle' | 'end'
      readonly upright?: boolean
    }

export interface Drawing {
  readonly width: number
  readonly height: number
  readonly shapes: Shape[]
}

/** The palette of Okabe and Ito, which survives colour blindness. */
const PALETTE: readonly Colour[] = [
  [0, 114, 178],
  [213, 94, 0],
  [0, 158, 115],
  [204, 121, 167],
  [230, 159, 0],
  [86, 180, 233],
  [0, 0, 0],
]
const [INK, GREY, GRID]: readonly Colour[] = [
  [0, 0, 0],
  [110, 110, 110],
  [225, 225, 225],
]
const FRAME = { left: 48, width: 216, legend: 68, top: 8, bottom: 32, height: 116, planeHeight: 170 }
const MOST_LEGEND_ENTRIES = 9

interface Axis {
  readonly low: number
  readonly high: number
  readonly ticks: readonly (readonly [place: number, text: string])[]
}

function paddedRange(values: readonly number[], margin: number): [number, number] {
  const [low, high] = [Math.min(...values), Math.max(...values)]
  if (!(low <= high)) return [-1, 1]
  const pad = high - low > 1e-9 * Math.abs(high) ? margin * (high - low) : Math.abs(high) / 2 || 1
  return [low - pad, high + pad]
}

function axisOver([low, high]: readonly [number, number], scale?: Panel['scale']): Axis {
  const rough = Math.max((high - low) / 6, scale === 'steps' || scale === 'logarithmic' ? 1 : 0)
  const decade = 10 ** Math.floor(Math.log10(rough))
  const step = [1, 2, 5, 10].map((factor) => factor * decade).find((size) => size >= rough * 0.999)!
  const places = range(Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9) + 1).map((k) => k * step)
  const plain = (value: number): string =>
    value !== 0 && (Math.abs(value) >= 1e5 || Math.abs(value) < 1e-3)
      ? Number(value.toPrecision(3)).toExponential()
      : String(Number(value.toPrecision(8)))
  return {
    low,
    high,
    ticks: places.map((place) => [place, plain(scale === 'logarithmic' ? 10 ** place : place).replace('e+', 'e')]),
  }
}

function marks({ style }: Series, points: readonly Point[], colour: Colour): Shape[] {
  const stroke = (line: readonly Point[]): Shape => ({
    kind: 'path',
    points: line,
    colour,
    width: style === 'limit' ? 0.7 : 1.1,
    dashed: style === 'limit',
  })
  const finite = points.filter((point) => point.every(Number.isFinite))
  if (style === 'circles') return finite.map((at) => ({ kind: 'circle', at, radius: 3, colour, filled: false }))
  if (style === 'crosses')
    return finite.flatMap(([x, y]) =>
      [3, -3].map((slope) =>
        stroke([
          [x - 3, y - slope],
          [x + 3, y + slope],
        ]),
      ),
    )
  const runs: Point[][] = [[]]
  for (const point of points) {
    const last = runs.at(-1)!.at(-1)
    if (finite.includes(point))
      runs.at(-1)!.push(...(style === 'steps' && last ? [[point[0], last[1]] as const] : []), point)
    else runs.push([])
  }
  const dots =
    style === 'dots' && finite.length <= 60
      ? finite.map((at): Shape => ({ kind: 'circle', at, radius: 1.6, colour, filled: true }))
      : []
  return [...runs.filter((run) => run.length > 1).map(stroke), ...dots]
}

function panelShapes({ xLabel, yLabel, series, scale }: Panel, top: number, height: number): Shape[] {
  const { left, width } = FRAME
  const shown = series.map((one) => one.points.map(([x, y]): Point => [scale === 'logarithmic' ? Math.log10(x) : x, y]))
  const finite = shown.flat().filter((point) => point.every(Number.isFinite))
  let ranges = [
    paddedRange(
      finite.map(([x]) => x),
      scale === 'plane' ? 0.08 : 0,
    ),
    paddedRange(
      finite.map(([, y]) => y),
      0.08,
    ),
  ]
  if (scale === 'plane') {
    const unit = Math.max(...[width, height].map((size, k) => (ranges[k][1] - ranges[k][0]) / size))
    ranges = [width, height].map(
      (size, k) => [-1, 1].map((side) => (ranges[k][0] + ranges[k][1] + side * unit * size) / 2) as [number, number],
    )
  }
  const [across, up] = [axisOver(ranges[0], scale), axisOver(ranges[1])]
  const [bottom, right] = [top + height, left + width]
  const xAt = (x: number): number => left + (width * (x - across.low)) / (across.high - across.low)
  const yAt = (y: number): number => bottom - (height * (y - up.low)) / (up.high - up.low)
  const rule = (points: readonly Point[], colour: Colour): Shape => ({ kind: 'path', points, colour, width: 0.5 })
  const colourOf = (one: Series): Colour =>
    one.style === 'limit'
      ? GREY
      : PALETTE[series.filter(({ style }) => style !== 'limit').indexOf(one) % PALETTE.length]
  const labelled = series.filter(({ label }) => label).slice(0, MOST_LEGEND_ENTRIES)
  return [
    ...across.ticks.flatMap(([x, text]): Shape[] => [
      rule(
        [
          [xAt(x), top],
          [xAt(x), bottom],
        ],
        GRID,
      ),
      { kind: 'text', at: [xAt(x), bottom + 8], text, anchor: 'middle' },
    ]),
    ...up.ticks.flatMap(([y, text]): Shape[] => [
      rule(
        [
          [left, yAt(y)],
          [right, yAt(y)],
        ],
        GRID,
      ),
      { kind: 'text', at: [left - 3, yAt(y)], text, anchor: 'end' },
    ]),
    rule(
      [
        [left, top],
        [right, top],
        [right, bottom],
        [left, bottom],
        [left, top],
      ],
      INK,
    ),
    { kind: 'text', at: [left + width / 2, bottom + 21], text: xLabel, anchor: 'middle' },
    { kind: 'text', at: [6, top + height / 2], text: yLabel, anchor: 'middle', upright: true },
    ...series.flatMap((one, k) =>
      marks(
        one,
        shown[k].map(([x, y]): Point => [xAt(x), yAt(y)]),
        colourOf(one),
      ),
    ),
    ...labelled.flatMap((one, k): Shape[] => {
      const y = top + 6 + 12 * k
      const sample: Point[] =
        one.style === 'crosses' || one.style === 'circles'
          ? [[right + 14, y]]
          : [
              [right + 7, y],
              [right + 21, y],
            ]
      return [
        ...marks(one, sample, colourOf(one)),
        { kind: 'text', at: [right + 25, y], text: one.label!, anchor: 'start' },
      ]
    }),
  ]
}

export function draw(figure: Figure): Drawing {
  const shapes: Shape[] = []
  let top = 0
  for (const panel of figure) {
    const height = panel.scale === 'plane' ? FRAME.planeHeight : FRAME.height
    shapes.push(...panelShapes(panel, top + FRAME.top, height))
    top += FRAME.top + height + FRAME.bottom
  }
  return { width: FRAME.left + FRAME.width + FRAME.legend, height: top, shapes }
}
