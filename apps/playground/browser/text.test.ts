import { loadSolution } from '@ellipsa/export';
import { parseProblem } from '@ellipsa/problem-files';
import { solve } from '@ellipsa/standard';
import { expect, test } from 'vitest';
import { visit } from './visit.js';

test('an error shows at its field, and goes when it is mended', async () => {
  const { page, type, text, screenshot } = await visit();
  expect(await type('f', '1 + sinn(x)')).toBe('Not solved');
  expect(await text('.field:has(#f) .fault')).toMatch(/did you mean/i);
  expect(await text('.fault mark')).toBe('sinn');
  await screenshot('error');
  expect(await type('f', '1 + sin(x)')).toBe('Converged');
  expect(await page.locator('.fault, [aria-invalid], #banner:visible').count()).toBe(0);

  await type('points', '0, 0\n4, 3\n6, 1\n4, -2\n0, 1\n-1, 0.5');
  expect(await text('.field:has(#points) .fault')).toMatch(/crosses itself/);
  expect(await page.locator('.handle:visible').count()).toBe(6);
});

test('a link reproduces the sender’s result to the last digit', async () => {
  const sender = await visit('', { permissions: ['clipboard-read', 'clipboard-write'] });
  await sender.settled();
  await sender.type('f', 'exp(u) + tilt*x');
  for (const key of ['PageUp', 'PageUp', 'PageDown']) await sender.page.locator('.slider').press(key);
  await sender.page.locator('.handle >> nth=2').press('Shift+ArrowUp');
  await sender.settled();
  await sender.page.click('#share');
  await sender.page.waitForSelector('#notice');

  const receiver = await visit(await sender.page.evaluate(() => navigator.clipboard.readText()));
  expect(await receiver.settled()).toBe('Converged');
  expect(await receiver.page.inputValue('.value')).toBe('1.2');
  expect(await receiver.download('Solution (JSON)')).toBe(await sender.download('Solution (JSON)'));
});

test('a link’s text stays text', async () => {
  const markup = '"><b id="injected">bold</b>';
  const { page, settled, text } = await visit({
    example: markup,
    f: markup,
    name: markup,
    value: '1',
    min: markup,
    max: '2',
  });
  expect(await settled()).toBe('Not solved');
  expect(await page.inputValue('#f')).toBe(markup);
  expect(await text('.parameter .fault')).toContain('<b id=');
  expect(await page.locator('#injected').count()).toBe(0);
});

test('a link that was cut short says so', async () => {
  const { settled, text } = await visit('#f=1%2Bx');
  expect(await settled()).toBe('Converged');
  expect(await text('#link-refusal')).toMatch(/cut short/);
});

test('the downloads hold the problem and its solution, with the server out of reach', async () => {
  const { page, settled, type, download } = await visit({ domain: 'ellipse', shape1: '2', shape2: '1' });
  await settled();
  await page.context().setOffline(true);
  await type('f', '5');
  // u = 2 (1 - x^2/4 - y^2)
  const { problem } = await parseProblem(await download('Problem file'));
  expect((await solve(problem)).at([1, 0.5])).toBeCloseTo(1, 10);
  expect(loadSolution(await download('Solution (JSON)')).at([1, 0.5])).toBeCloseTo(1, 10);
  const [x, y, u] = (await download('Values (CSV)')).split('\n')[40].split(',').map(Number);
  expect(u).toBeCloseTo(2 * (1 - x ** 2 / 4 - y ** 2), 10);
  expect(await download('ParaView (VTU)')).toContain('<UnstructuredGrid>');
  expect(await download('Picture (SVG)')).toContain('</svg>');
  expect(await download('Report (HTML)')).toContain('</html>');
});
