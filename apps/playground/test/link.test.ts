import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FIRST_EXAMPLE } from '../src/model/examples.js';
import { readLink, writeLink } from '../src/model/link.js';
import { problemOf } from '../src/model/problem.js';
import { BLANK, type Sheet } from '../src/model/sheet.js';

test('any text survives a trip through a URL', () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'grapheme' }));
  const parameter = fc.record({ name: text, value: text, min: text, max: text });
  const trip = (f, lines, parameters) => {
    const sheet = { fields: { ...BLANK, f, let: lines.join('\n') }, parameters };
    expect(readLink(new URL(`file:///page#${writeLink(sheet)}`).hash.slice(1))).toEqual(sheet);
  };
  fc.assert(fc.property(text, fc.array(text), fc.array(parameter), trip), { seed: 1 });
});

test('a link of version 1 keeps its meaning', () => {
  const sheet = readLink('boundary=robin&gamma=k%2B1&name=k&value=2&min=0&max=5&v=1') as Sheet;
  expect(problemOf(sheet)).toEqual({
    parameters: { k: 2 },
    domain: { disk: 1 },
    equation: { gamma: 'k+1', f: 1 },
    boundary: { robin: { alpha: 1, g: 0 } },
    tolerance: 1e-8,
  });
});

test('a link cut anywhere is refused, and never read as another problem', () => {
  const link = writeLink(FIRST_EXAMPLE.sheet);
  for (let end = 0; end < link.length; end++) {
    expect(readLink(link.slice(0, end))).toEqual({ refusal: expect.stringMatching(/cut short/) });
  }
});

test.each([
  ['v=2', /newer/],
  ['domain=constructor&v=1', /damaged/],
  ['name=k&v=1', /damaged/],
  ['slice=far&v=1', /damaged/],
  ['f=1%0A2&v=1', /damaged/],
  [`${'name=k&value=1&min=0&max=2&'.repeat(21)}v=1`, /damaged/],
  [`f=${'1'.repeat(200_000)}&v=1`, /too long/],
])('bad link %# is refused', (link, reason) => {
  expect(readLink(link)).toEqual({ refusal: expect.stringMatching(reason) });
});
