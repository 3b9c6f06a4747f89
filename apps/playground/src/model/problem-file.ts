import { Document, isScalar, visit } from 'yaml';
import type { ProblemData } from './problem.js';

/** The problem as YAML for `ellipsa solve`, with each point or matrix row on one line. */
export function writeProblemFile(problem: ProblemData): string {
  const file = new Document(problem);
  file.commentBefore = ' -div(A grad u) + gamma u = f\n Solve it with: npx ellipsa solve problem.yaml';
  visit(file, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  return file.toString({ lineWidth: 0, flowCollectionPadding: false });
}
