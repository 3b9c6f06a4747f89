# A solid with lobes, from its radius in each direction.
domain:
  spherical: 2 + 0.4*cos(2*phi) * sin(theta)^2 * (7*cos(theta)^2 - 1)
equation:
  f: 1
tolerance: 1e-4
probes: [[0, 0, 0]]
