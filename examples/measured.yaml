# An outline as a table of points: unevenly spaced, and rounded to four decimals.
# A warning says how far the fitted curve lies from them.
domain:
  points: measured.csv
equation:
  f: 1
tolerance: 1e-6
probes: [[0, 0]]
