# The planar example of Atkinson, Chien and Hansen, "A Spectral Method for Nonlinear Elliptic Equations".
# -Lap u = cos(pi x y) / (1 + u^2), with u = 0 on the boundary.
parameters: { a: 0.95 }
domain:
  map: [x - y + a*x^2, x + y] # the image of the unit disk
equation:
  f: cos(pi*x*y) / (1 + u^2)
tolerance: 1e-10
probes: [[0, 0], [0.438, 0.8]]
