# The Fisher example of Atkinson, Chien and Hansen, "A Spectral Method for Nonlinear Elliptic Equations".
# -Lap u = k u (1 - u) inside a limacon, with u = 0 on it. Only the outline is given.
parameters: { k: 100 }
domain:
  polar: 3 + cos(theta) + 2*sin(theta)
equation:
  f: k * u * (1 - u)
initial: 1 # u = 0 is a solution too, so start away from it
tolerance: 1e-9
probes: [[0, 0], [-0.3, -0.5]]
