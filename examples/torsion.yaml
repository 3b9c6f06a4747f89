# Prandtl's stress function for a twisted bar of elliptical section. Its stiffness is twice the integral of u.
# ellipsa sweep examples/torsion.yaml --grid a=1..3:5 --grid b=0.5,1 --out torsion.jsonl
parameters: { a: 2, b: 1 }
domain: { ellipse: [a, b] }
equation: { f: 2 }
