# The Neumann example of Atkinson, Chien and Hansen, "A Spectral Method for Nonlinear Elliptic Equations".
# -Lap u + u = f(x, y, u) on an ellipse, with no flux through the boundary. f is made so that u = v.
let:
  w: 1 - x^2/4 - y^2
  p: 2*x + y^2
  v: w^2 * cos(p)
  lap_v: >-
    (x^2/2 + 8*y^2 - 5*w) * cos(p) + 4*w * (x + 4*y^2) * sin(p)
    - w^2 * ((4 + 4*y^2) * cos(p) + 2*sin(p))
domain: { ellipse: [2, 1] }
equation:
  gamma: 1
  f: -exp(u) + exp(v) + v - lap_v
boundary: { neumann: 0 }
tolerance: 1e-10
probes: [[0, 0], [1, 0.3]]
