import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';

export const address: string = inject('address');
export const PHONE = {
  viewport: { width: 360, height: 740 },
  isMobile: true,
  hasTouch: true,
  deviceScaleFactor: 2,
};

function findChromium() {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  const path = process.env.CHROMIUM ?? onPath;
  if (!path) throw new Error('The browser tests need Chromium. Put it on PATH, or set CHROMIUM to its path.');
  return path;
}

let browser: Browser;

beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: findChromium(),
    // No name resolves, so the browser itself can reach nothing but the test's server.
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
});

afterAll(() => browser?.close());

/** Opens the page in a new profile. The test fails if the page logs an error or asks for more than its own files. */
export async function visit(link: string | Record<string, string> = '', options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 860 }, ...options });
  const page = await context.newPage();
  const faults: string[] = [];
  let loaded = false;
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => {
    const url = request.url();
    if (!/^(blob|data):/.test(url) && (loaded || !url.startsWith(address))) faults.push(`Request for ${url}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });

  const text = (selector: string) => page.locator(selector).innerText();
  /** Waits for the last edit's solve, and gives its status. */
  const settled = async () => {
    await page.waitForSelector('#report[aria-busy=false]', { timeout: 90_000 });
    return text('#status');
  };
  const fragment = typeof link === 'string' ? link : `#${new URLSearchParams({ ...link, v: '1' })}`;
  await page.goto(new URL(fragment, address).href);
  loaded = true;

  return {
    page,
    text,
    settled,
    async choose(example: string) {
      await page.selectOption('#example', example);
      return settled();
    },
    async type(field: string, value: string) {
      await page.fill(`#${field}`, value);
      return settled();
    },
    /** The point and the value that the readout shows. */
    async reading() {
      const numerals = (await text('#readout:visible')).replaceAll('−', '-').match(/^u\((.*)\) = (\S+)$/)!;
      return { point: numerals[1].split(', ').map(Number), value: Number(numerals[2]) };
    },
    async centreOf(selector: string) {
      const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
      return [x + width / 2, y + height / 2] as const;
    },
    async download(button: string) {
      const [file] = await Promise.all([
        page.waitForEvent('download'),
        page.getByText(button, { exact: true }).click(),
      ]);
      return readFile(await file.path(), 'utf8');
    },
    screenshot: (name: string) =>
      page.screenshot({
        path: fileURLToPath(new URL(`screenshots/${name}.png`, import.meta.url)),
        fullPage: true,
      }),
  };
}
