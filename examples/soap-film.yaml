# A soap film on a bent wire: the minimal surface equation, in which A depends on grad u.
# The solution is Scherk's surface, u = log(cos(y) / cos(x)).
domain: { ellipse: [1.1, 0.9] }
equation:
  A: 1 / sqrt(1 + ux^2 + uy^2)
boundary:
  dirichlet: log(cos(y) / cos(x))
tolerance: 1e-10
probes: [[0.55, 0.27]]
