/** What `plot` draws for a value. The call that gave the value says what it is, and supplies bounds and regions. */
import { Approximate } from '../algebra/approximate'
import { withoutAssumptions } from '../algebra/assumptions'
import { decimal } from '../algebra/decimal'
import { ONE, ZERO } from '../algebra/rational'
import { Scalar } from '../algebra/scalar'
import { type LinearModel, poleSystem } from '../analysis/characteristic'
import { finiteEigenvalues } from '../analysis/poles'
import { tryMatrix, tryScalar } from '../catalog/operators/convert'
import { range } from '../core/arrays'
import { attempt, fail } from '../core/errors'
import { describe, type Fields, fieldsOf, isList, symbolsIn, type Value } from '../formats/value'
import { Matrix } from '../linalg/matrix'
import type { Figure, Panel, Point, Series } from '../render/figure/figure'
import { Disk, HalfPlane, Region } from '../spectrum/region'
import { Model } from '../systems/model'
import { System } from '../systems/system'
import { transferMatrix } from '../systems/transfer'

export interface PlotSource {
  /** The function that gave the value, directly or through a variable. */
  readonly name?: string
  readonly args: readonly Value[]
  /** Its named arguments, and the options of the statement. */
  readonly named: Fields
}

export const PLOT_OPTIONS = ['region', 'lower', 'upper', 'from', 'to']

const SAMPLES = 160
const SIGNALS = { x: 'state', y: 'output', u: 'input', error: 'error' }

export function figureOf(value: Value, source: PlotSource): Figure {
  const model = source.args.find((argument) => argument instanceof Model)
  const fields = fieldsOf(value) ?? {}
  return withoutAssumptions(() => {
    if (source.name === 'frequencyResponse' && model) return bodePanels(model as System, source)
    const signals = signalPanels(value instanceof Model ? {} : fields, source, model)
    if (signals.length > 0) return signals
    const system = [value, fields.closedLoop, 'holds' in fields && model].find(
      (candidate) => candidate instanceof Model,
    )
    if (system) return [planePanel(finiteEigenvalues(poleSystem(system as LinearModel)), source, system)]
    if (isList(value) && value.every(tryScalar) && !symbolsIn(value).includes('t'))
      return [
        planePanel(
          value.map((item) => tryScalar(item)!),
          source,
          model,
        ),
      ]
    const matrix =
      tryMatrix(value) ??
      fail(
        'argument',
        `plot takes a response, a design, poles, a frequency response or a signal, but this is ${describe(value)}`,
      )
    return signalPanels({ y: matrix }, source, model)
  })
}

function complexOf(value: Scalar): Point {
  if (value.symbols().length > 0)
    fail('argument', `a plot needs numbers, but ${value.symbols().join(', ')} has no value; use subs`)
  const { re, im } = decimal(value, 8).box
  return [re.centre().toNumber(), im.centre().toNumber()]
}

function realOf(value: Value | undefined): number | undefined {
  const scalar = value === undefined ? undefined : tryScalar(value)
  return scalar && complexOf(scalar)[0]
}

function spaced(from: number, to: number): number[] {
  return range(SAMPLES + 1).map((k) => from + ((to - from) * k) / SAMPLES)
}

/** The value with a symbol at a point; not a number where it has a pole. */
function valueAt(expression: Scalar, name: string, [re, im]: Point): Point {
  const point = re === 0 && im === 0 ? ZERO : Approximate.ofDoubles(re, im === 0 ? undefined : im, 0)
  const free = expression.symbols().filter((other) => other !== name)
  if (free.length > 0) fail('argument', `a plot needs numbers, but ${free.join(', ')} has no value; use subs`)
  return (
    attempt(['undefined', 'undecided'], () => complexOf(expression.substitute(new Map([[name, point]])))) ?? [NaN, NaN]
  )
}

function poleSizes(model: Model | undefined, size: (pole: Point) => number): number[] {
  const poles =
    model &&
    attempt(['argument', 'undefined', 'unsupported'], () =>
      finiteEigenvalues(poleSystem(model as LinearModel), 'float'),
    )
  return (poles ?? []).map((pole) => size(complexOf(pole))).filter((found) => found > 1e-9)
}

function signalPanels(fields: Fields, { named, args, name: caller }: PlotSource, model: Model | undefined): Panel[] {
  const pieces = isList(fields.pieces) ? fields.pieces.map((piece) => fieldsOf(piece)!) : []
  const rates = poleSizes(fields.closedLoop instanceof Model ? fields.closedLoop : model, ([re, im]) =>
    Math.max(Math.abs(re), Math.abs(im) / 5),
  )
  const horizon =
    realOf(named.to) ??
    realOf(named.horizon) ??
    (caller === 'minimumEnergy' ? realOf(args[2]) : undefined) ??
    realOf(fields.horizon)
  const [from, to] = [realOf(named.from) ?? 0, horizon ?? (rates.length > 0 ? 5 / Math.min(...rates) : 10)]
  if (!(from < to)) fail('argument', 'from must be below to')
  const times = named.times === undefined ? undefined : tryMatrix(named.times)?.entries.map((time) => realOf(time)!)
  const isContinuous = model instanceof System ? model.time === 'continuous' : !model && symbolsIn(fields).includes('t')
  const curve = (expression: Scalar, start: number, end: number): Point[] =>
    spaced(start, end).map((t) => [t, valueAt(expression, 't', [t, 0])[0]])

  return Object.entries(SIGNALS).flatMap(([field, yLabel]): Panel[] => {
    const parts = field === 'u' && pieces.length > 0 ? pieces : [{ from: null, to: null, u: fields[field] ?? null }]
    const signal = parts[0].u === null ? undefined : tryMatrix(parts[0].u)
    const repeatsState = field === 'y' && fields.x instanceof Matrix && String(signal) === String(fields.x)
    if (
      !signal ||
      signal.entries.length === 0 ||
      repeatsState ||
      (field === 'u' && parts.length === 1 && signal.zeroTest() === true)
    )
      return []
    const isFormula = isContinuous && !times
    const lines = isFormula
      ? signal.entries.map((_, k) =>
          parts.flatMap((part) =>
            curve(tryMatrix(part.u)!.entries[k], realOf(part.from) ?? from, realOf(part.to) ?? to),
          ),
        )
      : (signal.rows === 1 && !model ? signal : signal.transpose())
          .toArray()
          .map((column) => column.map((entry, k): Point => [times?.[k] ?? k, complexOf(entry)[0]]))
    const isHeld = field === 'u' && !isContinuous
    const series = lines.map((points, k): Series => ({
      label: field === 'error' ? `e_${k + 1}` : `${field}_${k + 1}`,
      points: isHeld ? [...points, [points.length, points.at(-1)![1]]] : points,
      style: isFormula ? 'line' : isHeld ? 'steps' : 'dots',
    }))
    const ends = [series[0].points[0][0], series[0].points.at(-1)![0]]
    const bounded = field === 'u' || !('u' in fields || pieces.length > 0) ? [named.lower, named.upper] : []
    const levels = new Set(
      bounded.flatMap((bound) =>
        bound === undefined ? [] : [bound].flat().flatMap((part: Value) => tryMatrix(part)?.entries.map(realOf) ?? []),
      ),
    )
    const bounds = [...levels].map((level, k): Series => ({
      label: k === 0 ? 'bound' : undefined,
      points: ends.map((end) => [end, level!]),
      style: 'limit',
    }))
    return [
      {
        xLabel: isContinuous || times ? 't' : 'k',
        yLabel,
        series: [...series, ...bounds],
        scale: isContinuous || times ? undefined : 'steps',
      },
    ]
  })
}

function planePanel(values: readonly Scalar[], { name, named, args }: PlotSource, model: Model | undefined): Panel {
  const points = values.map(complexOf)
  const { time, alpha = null, memory = null } = (model ?? {}) as Partial<System>
  const stated = [named.region, named.poles, ...args].flat().filter((candidate) => candidate instanceof Region)
  const natural =
    !time || (alpha && memory === null) ? [] : [time === 'discrete' ? new Disk(ZERO, ONE) : new HalfPlane(ZERO)]
  const reach = 1.1 * Math.max(...points.map(([re, im]) => Math.max(Math.abs(im), Math.abs(re) / 2)), 1e-9) || 1
  const edges = (stated.length > 0 ? stated : natural).map((region): Point[] => {
    if (region instanceof HalfPlane) return [-reach, reach].map((im) => [realOf(region.bound)!, im])
    const [[x, y], radius] = [complexOf((region as Disk).centre), realOf((region as Disk).radius)!]
    return spaced(0, 2 * Math.PI).map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)])
  })
  if (edges.length === 0 && alpha) edges.push(fractionalEdge(realOf(alpha)!, time === 'discrete', reach))
  const isZeros = /zero/i.test(name ?? '')
  const label = isZeros ? 'zeros' : model ? 'poles' : name === 'roots' ? 'roots' : 'eigenvalues'
  const series: Series[] = [
    { label, points, style: isZeros ? 'circles' : 'crosses' },
    ...edges.map((edge, k): Series => ({ label: k === 0 ? 'region' : undefined, points: edge, style: 'limit' })),
  ]
  return { xLabel: 'real part', yLabel: 'imaginary part', series, scale: 'plane' }
}

/** The rays at the angle alpha pi / 2, or the image of the unit circle under z (1 - 1/z)^alpha. */
function fractionalEdge(alpha: number, isDiscrete: boolean, reach: number): Point[] {
  const polar = (radius: number, angle: number): Point => [radius * Math.cos(angle), radius * Math.sin(angle)]
  if (!isDiscrete) return [polar(reach, (alpha * Math.PI) / 2), [0, 0], polar(reach, (-alpha * Math.PI) / 2)]
  return spaced(0, 2 * Math.PI).map((angle) =>
    polar(Math.abs(2 * Math.sin(angle / 2)) ** alpha, angle + (alpha * (Math.PI - angle)) / 2),
  )
}

function bodePanels(model: System, { args, named }: PlotSource): Panel[] {
  const G = transferMatrix(model)
  const step = realOf(model.sampleTime ?? undefined) ?? 1
  const listed =
    tryMatrix(named.w ?? args[1] ?? [])
      ?.entries.filter((w) => w.symbols().length === 0)
      .map((w) => realOf(w)!)
      .filter((w) => w > 0) ?? []
  const corners = model.time === 'continuous' ? [...poleSizes(model, (pole) => Math.hypot(...pole)), 1] : [0.1 / step]
  const natural =
    listed.length > 1
      ? [Math.min(...listed), Math.max(...listed)]
      : [Math.min(...corners) / 30, model.time === 'continuous' ? 30 * Math.max(...corners) : Math.PI / step]
  const [from, to] = [realOf(named.from) ?? natural[0], realOf(named.to) ?? natural[1]]
  if (!(from > 0 && from < to)) fail('argument', 'the frequencies need 0 < from < to')
  const frequencies = [
    ...spaced(Math.log10(from), Math.log10(to)).map((power) => 10 ** power),
    ...corners.filter((w) => w > from && w < to),
  ].sort((a, b) => a - b)
  const responses = G.entries.map((entry) =>
    frequencies.map((w) =>
      model.time === 'continuous'
        ? valueAt(entry, 's', [0, w])
        : valueAt(entry, 'z', [Math.cos(w * step), Math.sin(w * step)]),
    ),
  )
  const panel = (yLabel: string, measure: (values: readonly Point[]) => number[]): Panel => ({
    xLabel: 'frequency (rad/s)',
    yLabel,
    scale: 'logarithmic',
    series: responses.map((values, k) => ({
      label: `g_${Math.floor(k / G.columns) + 1}${(k % G.columns) + 1}`,
      points: measure(values).map((y, j) => [frequencies[j], y]),
      style: 'line',
    })),
  })
  return [
    panel('gain (dB)', (values) => values.map((value) => 20 * Math.log10(Math.hypot(...value)))),
    panel('phase (degrees)', unwrappedPhases),
  ]
}

function unwrappedPhases(values: readonly Point[]): number[] {
  let last = 0
  return values.map(([re, im]) => {
    const phase = (Math.atan2(im, re) * 180) / Math.PI
    return Math.hypot(re, im) > 0 ? (last = phase - 360 * Math.round((phase - last) / 360)) : NaN
  })
}
