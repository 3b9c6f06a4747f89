# The vibrations of an elliptical drum: the eigenvalues of -Lap with u = 0 on the rim.
# ellipsa eigen examples/drum.yaml --count 6 --plot modes.png
domain: { ellipse: [2, 1] }
equation: { f: 0 }
tolerance: 1e-10
