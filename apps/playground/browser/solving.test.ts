import { expect, test } from 'vitest';
import { PHONE, visit } from './visit.js';

test('hovering shows the exact solution of Bratu’s equation on the disk', async () => {
  const { page, choose, centreOf, reading, text, screenshot } = await visit();
  expect(await choose('bratu')).toBe('Converged');
  const [x, y] = await centreOf('.rim');
  await page.mouse.move(x + 70, y - 110);
  const { point, value } = await reading();
  // Liouville's solution of -Lap u = exp(u), on the lower branch.
  const b = 3 - 2 * Math.SQRT2;
  expect(Math.min(...point)).toBeGreaterThan(0.1);
  expect(value).toBeCloseTo(Math.log((8 * b) / (1 + b * Math.hypot(...point) ** 2) ** 2), 9);
  expect(await text('#shown-degree')).toMatch(/^\d+$/);
  expect(await text('#shown-error')).toMatch(/× 10⁻¹.$/);
  expect(await text('#shown-time')).toMatch(/^[\d.]+ m?s$/);
  await screenshot('hover');

  await page.mouse.move(x + 300, y - 250);
  await expect.poll(() => text('#readout')).toMatch(/is outside$/);
});

test('the solution follows a dragged point before it is let go', async () => {
  const { page, settled, centreOf, reading, screenshot } = await visit();
  expect(await settled()).toBe('Converged');
  await screenshot('start');
  const handle = '.handle >> nth=3';
  const [x, y] = await centreOf(handle);
  await page.mouse.move(x, y + 40);
  const before = await reading();

  await page.mouse.move(x, y);
  await page.mouse.down();
  const rims = new Set<string | null>();
  let lift = 0;
  // The pointer never rests, so these pictures are not those of a pause.
  const stillMoving = async () => {
    await page.mouse.move(x, y - 20 - (++lift % 60));
    return rims.add(await page.getAttribute('.rim', 'd')).size;
  };
  await expect.poll(stillMoving, { interval: 10 }).toBeGreaterThan(3);
  await page.mouse.move(x, y - 90);
  await page.mouse.up();
  expect(await settled()).toBe('Converged');
  expect((await centreOf(handle))[1]).toBeCloseTo(y - 90, 0);

  // By the maximum principle, a larger membrane rises higher.
  await page.mouse.move(x, y + 40);
  const after = await reading();
  expect(after.point).toEqual(before.point);
  expect(after.value).toBeGreaterThan(1.5 * before.value);
  await screenshot('dragged');

  await page.click('#reset');
  await settled();
  expect(await centreOf(handle)).toEqual([x, y]);
});

test('a slider and the probe work by keyboard', async () => {
  const { page, settled, reading } = await visit('#f=c&name=c&value=4&min=0&max=8&v=1');
  await settled();
  await page.locator('.slider').press('End');
  expect(await settled()).toBe('Converged');
  await page.focus('[name=view]:checked');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  expect(await reading()).toEqual({ point: [0, 0], value: 2 });
  await page.keyboard.press('Shift+ArrowRight');
  await expect.poll(async () => (await reading()).point[0]).toBeGreaterThan(0.1);
  const { point, value } = await reading();
  expect(value).toBeCloseTo(2 * (1 - point[0] ** 2), 9);
});

test('any plane domain can be reshaped by keyboard, and Back restores it', async () => {
  const { page, settled } = await visit({ domain: 'ellipse', shape1: '2', shape2: '1' });
  const points = async () => (await page.inputValue('#points')).split('\n');
  await settled();
  await page.getByText('Reshape by hand').press('Enter');
  await settled();
  const traced = await points();
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('+');
  expect(await settled()).toBe('Converged');
  expect(parseFloat((await points())[0])).toBeGreaterThan(parseFloat(traced[0]) + 0.1);
  expect(await points()).toHaveLength(traced.length + 1);
  await page.keyboard.press('Delete');
  expect((await points()).slice(1)).toEqual(traced.slice(1));

  await page.goBack();
  await expect.poll(() => page.inputValue('#domain')).toBe('ellipse');
});

test('a slice moves through a solid', async () => {
  const { page, settled, reading, centreOf, text } = await visit({ domain: 'ball', f: '6 + 10*x' });
  await settled();
  for (const [axis, name] of [...'xyz'].entries()) {
    await page.check(`[name=axis][value=${name}]`);
    await page.fill('[name=slice]', '0.8');
    expect(await settled()).toBe('Converged');
    expect(await text('#slice-position')).toBe(`${name} = 0.6`);
    const [x, y] = await centreOf('.rim');
    await page.mouse.move(x + 30, y - 50);
    const { point, value } = await reading();
    expect(point[axis]).toBe(0.6);
    expect(value).toBeCloseTo((1 + point[0]) * (1 - Math.hypot(...point) ** 2), 8);
  }
});

test('a newer edit cancels a long solve, and so does Stop', async () => {
  const slow = {
    domain: 'ellipsoid',
    shape1: '40',
    shape2: '1',
    shape3: '1',
    f: 'exp(u/9)*abs(y)',
    degree: '100',
  };
  const { page, type, text } = await visit(slow);
  await page.click('#stop');
  expect(await text('#status')).toBe('Stopped');
  await page.fill('#f', 'exp(u/8)*abs(y)');
  await page.waitForSelector('#stop');
  await page.getByText('More settings').click();
  expect(await type('degree', '4')).toBe('Tolerance missed');
  expect(await text('#shown-degree')).toBe('4');
});

test('past the fold, no picture passes for a solution', async () => {
  const { page, choose, settled, text, screenshot } = await visit();
  await choose('bratu');
  await page.locator('.slider').press('End');
  expect(await settled()).toBe('Diverged');
  expect(await text('#warnings')).toMatch(/may have no solution/);
  expect(await page.isVisible('#stage.stale')).toBe(true);
  expect(await page.isDisabled('[data-export=csv]')).toBe(true);
  await screenshot('diverged');
});

test('every example and view is drawn', async () => {
  const { page, choose, settled, screenshot } = await visit();
  for (const option of await page.locator('#example option:not([value=""])').all()) {
    const name = (await option.getAttribute('value'))!;
    expect(await choose(name), name).toBe('Converged');
    expect(await page.locator('.bands, #figure:visible').count()).toBe(1);
    await screenshot(`example-${name}`);
  }
  await choose('planar');
  for (const view of ['surface', 'map', 'errors']) {
    await page.check(`[name=view][value=${view}]`);
    await settled();
    await page.locator('#figure').evaluate((image: HTMLImageElement) => image.decode());
    await screenshot(`view-${view}`);
  }
});

test('on a phone, the page fits and a finger drags a point', async () => {
  const { page, settled, choose, centreOf, screenshot } = await visit('', PHONE);
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - screen.width);
  await settled();
  const before = await page.inputValue('#points');
  const [x, y] = await centreOf('.handle >> nth=3');
  const session = await page.context().newCDPSession(page);
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x, y: y - 30 }] });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(() => page.inputValue('#points')).not.toBe(before);
  expect(await settled()).toBe('Converged');
  await page.tap('#contours');
  await page.waitForSelector('#readout');
  expect(await overflow()).toBe(0);
  await screenshot('phone');
  await choose('solid');
  expect(await overflow()).toBe(0);
  await screenshot('phone-solid');
});
