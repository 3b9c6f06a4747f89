# A Solov'ev equilibrium: the Grad-Shafranov equation with constant p' and FF', for the poloidal flux u.
#   x d/dx (u_x / x) + u_yy = (1 - share) x^2 + share,   u = 0 on the edge of the plasma
# Lengths are in major radii. The shape is close to ITER's.
#   npx ellipsa solve examples/plugins/solovev.yaml --plugin examples/plugins/dist/tokamak.js
parameters: { share: -0.155 } # the part of the current that comes from FF'
domain:
  tokamak: { majorRadius: 1, minorRadius: 0.32, elongation: 1.7, triangularity: 0.33 }
equation:
  A: 1/x
  f: -((1 - share) * x + share / x)
tolerance: 1e-10
probes: [[1, 0]]
