import { spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { Conversation } from '../../src/cli/repl'

function converse(...lines) {
  const entries = []
  const conversation = new Conversation(
    (entry) => entries.push(entry),
    () => {},
  )
  for (const line of lines) conversation.take(line)
  return { conversation, entries }
}

it('keeps variables and assumptions, and waits for an open bracket', () => {
  const { entries } = converse('assume k > 0', 'A = [-k 1', '0 -2]', 'check isStable(ss(A))')
  expect(entries.map(({ line, kind, ok }) => [line, kind, ok])).toEqual([
    [1, 'assume', undefined],
    [2, 'assign', undefined],
    [4, 'check', true],
  ])
})

it('gives up an open bracket at an empty line, and goes on', () => {
  const { conversation, entries } = converse('A = [1 2', '', '1 + 1')
  expect(entries.map(({ failure, value }) => failure?.message ?? String(value))).toEqual([
    'this [ is never closed',
    '2',
  ])
  expect(conversation.prompt).toBe('>> ')
})

it('completes functions, variables and fields', () => {
  const { conversation } = converse('weight = 2', 'design = place(ss(1, 1), {-1})')
  expect(conversation.complete('1 + wei')).toEqual([['weierstrassForm', 'weight'], 'wei'])
  expect(conversation.complete('design.closedLoop.ti')).toEqual([['time'], 'ti'])
  expect(conversation.complete('nothing.x.')).toEqual([[], ''])
})

it('reads a pipe, with no prompts', () => {
  const input = 'x = 1/3;\nhelp rnak\ny\n3*x\nexit\n7\n'
  const { stdout, stderr, status } = spawnSync(process.execPath, ['dist/cli.js', 'repl'], { input, encoding: 'utf8' })
  expect([stdout, status]).toEqual(['1\n', 0])
  expect(stderr).toMatch(/did you mean rank[^]*<repl>:2:1: error: unknown name y/)
})
