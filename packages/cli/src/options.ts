import { InvalidArgumentError, Option } from 'commander';

/** An option that may be given many times. Its value is the list, or undefined. */
export function repeatable(flags: string, description: string): Option {
  return new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);
}

export function jsonOption(): Option {
  return new Option('--json', 'print the results as JSON');
}

export function pluginOption(): Option {
  return repeatable('--plugin <module>', 'add the plugins that a file or package exports by default');
}

/** Parses an option's value. */
export function finiteNumber(text: string): number {
  const value = text.trim() ? Number(text.replace('−', '-')) : NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Give a number, such as 2.5 or 1e-3.');
  return value;
}

/** Parses an option's value. */
export function positiveInteger(text: string): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value) || value < 1)
    throw new InvalidArgumentError('Give a whole number from 1 up.');
  return value;
}
