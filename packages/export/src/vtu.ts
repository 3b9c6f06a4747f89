import type { Points } from '@ellipsa/core';
import { domainMesh } from './domain-mesh.js';
import { contentsOf, type Functions, type MeshOptions } from './functions.js';

const CELL_TYPES = { 2: 5, 3: 10 }; // VTK_TRIANGLE and VTK_TETRA

/** A VTK unstructured grid for ParaView: triangles or tetrahedra, with `u` and `grad_u` at their corners. */
export function toVtu(functions: Functions, options: MeshOptions = {}): string {
  const { domain, entries, shells, mostShells } = contentsOf(functions, options);
  const { points, ball, cells } = domainMesh(domain, shells, mostShells);
  const corners = domain.dimension + 1;
  const offsets = new Int32Array(cells.length / corners).map((_, cell) => (cell + 1) * corners);
  const first = escape(entries[0][0]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">',
    '<UnstructuredGrid>',
    `<Piece NumberOfPoints="${points[0].length}" NumberOfCells="${offsets.length}">`,
    `<PointData Scalars="${first}" Vectors="grad_${first}">`,
    ...entries.flatMap(([name, u]) => {
      const { values, gradient } = u.sampleBall(ball);
      return [dataArray(name, 'Float64', values), vectors(`grad_${name}`, gradient)];
    }),
    '</PointData>',
    `<Points>\n${vectors('Points', points)}\n</Points>`,
    '<Cells>',
    dataArray('connectivity', 'Int32', cells),
    dataArray('offsets', 'Int32', offsets),
    dataArray('types', 'UInt8', new Uint8Array(offsets.length).fill(CELL_TYPES[domain.dimension])),
    '</Cells>',
    '</Piece>',
    '</UnstructuredGrid>',
    '</VTKFile>\n',
  ].join('\n');
}

/** VTK's vectors have three components, in 2D too. */
function vectors(name: string, components: Points): string {
  const interleaved = new Float64Array(3 * components[0].length);
  components.forEach((values, axis) => values.forEach((value, p) => (interleaved[3 * p + axis] = value)));
  return dataArray(name, 'Float64', interleaved, ' NumberOfComponents="3"');
}

/** Inline binary data is the base64 of its length in bytes, followed by the bytes. */
function dataArray(name: string, type: string, data: ArrayBufferView, attributes = ''): string {
  const bytes = new Uint8Array(4 + data.byteLength);
  new DataView(bytes.buffer).setUint32(0, data.byteLength, true);
  bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), 4);
  let encoded = '';
  for (let at = 0; at < bytes.length; at += 6144) {
    encoded += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 6144)));
  }
  return `<DataArray type="${type}" Name="${escape(name)}"${attributes} format="binary">${encoded}</DataArray>`;
}

function escape(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
}
