import { definePlugin, type NonlinearSolver, type Plugin } from '@ellipsa/core';

/** One built-in solver, and the other where that fails, to be replaced by your method. It needs `newton()`. */
export default function myPlugin(): Plugin<'solver', 'my-plugin'> {
  return definePlugin('solver', 'my-plugin', (services): NonlinearSolver => {
    const [first, second] = ['newton-krylov', 'trust-region'].map((name) => services.get('solver', name));
    return {
      async solve(system, start, options) {
        const result = await first.solve(system, start, options);
        return result.converged ? result : second.solve(system, start, options);
      },
    };
  });
}
