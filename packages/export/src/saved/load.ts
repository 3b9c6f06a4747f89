import { createDomain, EllipsaError, formatPath, Solution, type Path, type Polynomial } from '@ellipsa/core';
import { polynomialSize } from '@ellipsa/polar';
import * as v from 'valibot';
import { checksumOf, FORMAT, schema, VERSION, type Saved, type SavedPolynomial } from './format.js';

/** The highest degrees that a solve can produce, with room to spare. */
const MAX_DEGREE = { 2: 1100, 3: 260 };

/** The solution in text that `saveSolution` wrote. `name` is what error messages call the text. */
export function loadSolution(text: string, name = 'The text'): Solution {
  const saved = validate(parse(text, name), name);
  const { dimension, domain, report, probes } = saved;
  const revive = ({ degree, coefficients }: SavedPolynomial): Polynomial => ({
    dimension,
    degree,
    coefficients: Float64Array.from(coefficients),
  });
  const { map, ...notes } = domain;
  try {
    return new Solution(
      createDomain({ components: map.map(revive), ...notes }),
      revive(saved.u),
      { ...report, coefficients: Float64Array.from(report.coefficients) },
      probes,
    );
  } catch (error) {
    throw error instanceof EllipsaError ? damaged(name, [], error.reason) : error;
  }
}

function parse(text: string, name: string): unknown {
  if (typeof text !== 'string') {
    throw new EllipsaError(
      'invalid-value',
      "loadSolution takes a saved file's text. Read the file as UTF-8.",
    );
  }
  // This drops a byte-order mark too.
  const json = text.trim();
  try {
    return JSON.parse(json);
  } catch (error) {
    const opening = `{"format":"${FORMAT}"`;
    if (!json) throw new EllipsaError('file', `${name} is empty. Save the solution again.`);
    if (!json.includes(`"${FORMAT}"`) && !opening.startsWith(json.replace(/\s/g, ''))) throw foreign(name);
    const structure = json.replace(/"(?:[^"\\\n]|\\.){0,2000}"/g, '');
    if (structure.split('{').length > structure.split('}').length) {
      const reason = `${name} is cut off: it ends in the middle of the solution. Copy or save it again.`;
      throw new EllipsaError('file', reason);
    }
    throw damaged(name, [], `It is not valid JSON (${(error as Error).message.replace(/\s+/g, ' ')}).`);
  }
}

function validate(data: unknown, name: string): Saved {
  if (!v.is(v.object({ format: v.literal(FORMAT), version: v.optional(v.unknown()) }), data))
    throw foreign(name);
  if (typeof data.version === 'number' && data.version > VERSION) {
    throw new EllipsaError(
      'file',
      `${name} was saved by a newer Ellipsa, in version ${data.version} of the format. This one reads up to ` +
        `version ${VERSION}. Update Ellipsa to load it.`,
    );
  }
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (!result.success) {
    const [{ path = [], input, message }] = result.issues;
    const place = path.map(({ key }) => key as string | number);
    throw damaged(name, place, input === undefined ? 'It is missing.' : `${message.slice(0, 200)}.`);
  }
  const { dimension, domain, u, checksum } = result.output;
  if (domain.map.length !== dimension) {
    throw damaged(
      name,
      ['domain', 'map'],
      `Expected ${dimension} polynomials, but found ${domain.map.length}.`,
    );
  }
  const polynomials = [...domain.map, u];
  polynomials.forEach(({ degree, coefficients }, i) => {
    const place = i < dimension ? ['domain', 'map', i] : ['u'];
    const size = polynomialSize(dimension, degree);
    if (degree > MAX_DEGREE[dimension]) {
      throw damaged(name, place, `Degree ${degree} is past the limit of ${MAX_DEGREE[dimension]}.`);
    }
    if (coefficients.length !== size) {
      throw damaged(
        name,
        place,
        `Degree ${degree} has ${size} coefficients, but found ${coefficients.length}.`,
      );
    }
  });
  if (checksum !== undefined && checksum !== checksumOf(polynomials)) {
    const reason =
      'Its coefficients do not match its checksum. If they were changed on purpose, remove "checksum".';
    throw damaged(name, [], reason);
  }
  return result.output;
}

function foreign(name: string): EllipsaError {
  const reason = `${name} is not a saved solution: JSON with "format": "${FORMAT}", as --save and saveSolution write.`;
  return new EllipsaError('file', reason);
}

function damaged(name: string, path: Path, reason: string): EllipsaError {
  return new EllipsaError(
    'file',
    `${name} is damaged${path.length ? ` at ${formatPath(path)}` : ''}. ${reason}`,
  );
}
