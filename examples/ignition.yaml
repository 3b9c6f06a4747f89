# Heat from a reaction in a cylinder. As the rate k grows, the cool state vanishes at one fold: ignition.
# As k falls, the hot state vanishes at another: extinction.
# ellipsa continue examples/ignition.yaml --parameter k --to 3.5 --plot branch.png
parameters: { k: 0, epsilon: 0.2 }
domain: { disk: 1 }
equation:
  f: k * exp(u / (1 + epsilon * u))
probes: [[0, 0]]
