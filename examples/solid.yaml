# The 3D example of Atkinson, Chien and Hansen, "A Spectral Method for Nonlinear Elliptic Equations".
# -Lap u = cos(6x + y + z) / (1 + u^2) in physical coordinates, with u = 0 on the boundary.
parameters: { a: 0.5, b: 0.5 }
domain:
  map: [x - y + a*x^2, x + y, 2*z + b*z^2] # the image of the unit ball
equation:
  f: cos(6*x + y + z) / (1 + u^2)
probes: [[0, 0, 0], [0.325, 0.8, -0.38]]
