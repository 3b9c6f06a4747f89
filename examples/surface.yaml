# solid.yaml with only the surface given: x, y and z run over the unit sphere.
domain:
  surface: [x - y + x^2/2, x + y, 2*z + z^2/2]
equation:
  f: cos(6*x + y + z) / (1 + u^2)
tolerance: 1e-6
probes: [[0, 0, 0]]
