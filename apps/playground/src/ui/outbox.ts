import { create, find } from './dom.js';

const NOTICE_MILLISECONDS = 6000;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Says something for a few seconds. */
export function notify(text: string): void {
  const notice = find('#notice');
  notice.textContent = text;
  clearTimeout(timer);
  timer = setTimeout(() => (notice.textContent = ''), NOTICE_MILLISECONDS);
}

export function download(name: string, file: Blob): void {
  const href = URL.createObjectURL(file);
  create('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copyAddress(): Promise<void> {
  try {
    await navigator.clipboard.writeText(location.href);
    notify('Link copied. It holds the whole problem.');
  } catch {
    // Browsers keep the clipboard from pages served over plain HTTP.
    notify('Copy the link from the address bar. It holds the whole problem.');
  }
}
