# Dice on felt. Each is a cube with its corners rounded by a sphere, less twenty-one pips.

- add: camera
  width: 960
  height: 540
  field-of-view: 0.72
  from: [0, 7.5, -12]
  to: [0, 0.8, 0]
  up: [0, 1, 0]

- add: light
  corner: [-8, 11, -5]
  uvec: [3, 0, 0]
  vvec: [0, 0, 3]
  usteps: 3
  vsteps: 3
  jitter: true
  intensity: [0.9, 0.86, 0.78]

- add: light
  at: [7, 5, -12]
  intensity: [0.28, 0.3, 0.36]

- add: plane
  material: { color: [0.05, 0.42, 0.3], ambient: 0.15, diffuse: 0.85, specular: 0.12, shininess: 3 }

- define: resin
  value: { color: [0.85, 0.06, 0.1], ambient: 0.2, diffuse: 0.75, specular: 0.8, shininess: 90, reflective: 0.12 }

# A pip in the top face
- define: pip
  value:
    add: sphere
    transform: [[scale, 0.19, 0.08, 0.19], [translate, 0, 1, 0]]
    material: { color: [1, 0.97, 0.9], ambient: 0.35, diffuse: 0.6, specular: 0 }

- define: two
  value:
    add: group
    children:
      - { add: pip, transform: [[translate, -0.45, 0, -0.45]] }
      - { add: pip, transform: [[translate, 0.45, 0, 0.45]] }

- define: four
  value:
    add: group
    children: [{ add: two }, { add: two, transform: [[rotate-y, 1.5708]] }]

- define: die
  value:
    add: csg
    operation: difference
    left:
      add: csg
      operation: intersection
      left: { add: cube }
      right: { add: sphere, transform: [[scale, 1.42, 1.42, 1.42]] }
    right:
      add: group
      children:
        - { add: pip, transform: [[rotate-x, 3.1416]] }
        - { add: two, transform: [[rotate-z, 1.5708]] }
        - { add: group, transform: [[rotate-x, -1.5708]], children: [{ add: two }, { add: pip }] }
        - { add: four, transform: [[rotate-x, 1.5708]] }
        - { add: group, transform: [[rotate-z, -1.5708]], children: [{ add: four }, { add: pip }] }
        - add: group
          children:
            - { add: four }
            - { add: pip, transform: [[translate, -0.45, 0, 0]] }
            - { add: pip, transform: [[translate, 0.45, 0, 0]] }

# The body of a die has no material of its own, so each placement chooses one.
- add: die
  material: resin
  transform: [[rotate-y, 0.6], [translate, -0.3, 1, -1.2]]

- define: blue resin
  extend: resin
  value: { color: [0.08, 0.25, 0.7] }

- add: die
  material: blue resin
  transform: [[rotate-z, 1.5708], [rotate-y, -0.35], [translate, -3.1, 1, 1.2]]

- define: amber
  extend: resin
  value: { color: [0.95, 0.55, 0.05] }

- add: die
  material: amber
  transform: [[rotate-x, -1.5708], [rotate-y, 1], [translate, 2.9, 1, 0.9]]
