# Torsion of a bar whose cross-section is a horseshoe, which is not star-shaped about any point.
domain:
  curve:
    - (1 + 0.35*cos(t)) * cos(2*sin(t))
    - (1 + 0.35*cos(t)) * sin(2*sin(t))
equation:
  f: 1
tolerance: 1e-10
probes: [[1, 0], [0, 1]]
