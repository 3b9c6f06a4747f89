import { arrange, plotSolution, plotSurface } from 'ellipsa/plots';
import { example, pipeline, type Figures } from './paper.js';

/** The picture in the README. */
export async function gallery(): Promise<Figures> {
  const starfish = await pipeline.solve({
    domain: { polar: '1 + 0.25*cos(5*theta)' },
    equation: { f: '60 * u * (1 - u)' },
    initial: 1,
  });
  const [neumann, solid] = [
    await pipeline.solve(await example('neumann')),
    await pipeline.solve(await example('solid')),
  ];
  const pictures = [
    plotSolution(starfish, { title: 'Fisher’s equation, from an outline alone' }),
    plotSurface(neumann, { title: 'A Neumann problem' }),
    plotSolution(solid, { title: 'A slice through a solid', planes: [{ normal: [0, 1, 0] }] }),
  ];
  return { pictures: { gallery: arrange(pictures, 3) }, studies: {} };
}
