# A pawn of gold breaks ranks. The lens is focused on it, so render this with 16 samples or more.

- add: camera
  width: 960
  height: 540
  field-of-view: 0.62
  from: [6.2, 2.3, -3.6]
  to: [0.3, 0.62, -0.1]
  up: [0, 1, 0]
  aperture: 0.16
  focal-distance: 6.6

- add: light
  corner: [1, 7, -9]
  uvec: [3, 0, 0]
  vvec: [0, 3, 0]
  usteps: 2
  vsteps: 1
  jitter: true
  intensity: [1, 0.93, 0.82]

- add: light
  at: [6, 6, 9]
  intensity: [0.25, 0.3, 0.4]

- add: environment
  color: [0.36, 0.42, 0.5]

- add: plane
  transform: [[translate, 0, -0.3, 0]]
  material: { color: [0.3, 0.36, 0.45], ambient: 0.6, specular: 0 }

- define: grain
  value: [[scale, 0.13, 1, 1], [rotate-y, 0.15]]

- add: cube
  transform: [[scale, 4, 0.15, 4], [translate, 0, -0.15, 0]]
  material:
    ambient: 0.2
    specular: 0
    reflective: 0.2
    pattern:
      type: checkers
      transform: [[scale, 0.25, 3, 0.25]]
      colors:
        - type: perturbed
          amount: 0.25
          pattern: { type: gradient, colors: [[0.92, 0.8, 0.6], [0.84, 0.69, 0.48]], transform: [grain] }
        - type: perturbed
          amount: 0.25
          pattern: { type: gradient, colors: [[0.36, 0.18, 0.1], [0.25, 0.12, 0.07]], transform: [grain] }

- add: cube
  transform: [[scale, 4.35, 0.14, 4.35], [translate, 0, -0.16, 0]]
  material: { color: [0.2, 0.1, 0.06], ambient: 0.2, reflective: 0.1 }

- define: pawn
  value:
    add: group
    children:
      - { add: cylinder, min: 0, max: 0.1, closed: true, transform: [[scale, 0.38, 1, 0.38]] }
      - { add: sphere, transform: [[scale, 0.36, 0.13, 0.36], [translate, 0, 0.17, 0]] }
      - { add: sphere, transform: [[scale, 0.27, 0.05, 0.27], [translate, 0, 0.3, 0]] }
      - { add: cone, min: -0.9, max: -0.35, transform: [[scale, 0.25, 1, 0.25], [translate, 0, 1.18, 0]] }
      - { add: sphere, transform: [[scale, 0.23, 0.045, 0.23], [translate, 0, 0.82, 0]] }
      - { add: sphere, transform: [[scale, 0.21, 0.21, 0.21], [translate, 0, 1.04, 0]] }

- define: three pawns
  value:
    add: group
    children:
      - { add: pawn, transform: [[translate, -1, 0, 0]] }
      - { add: pawn }
      - { add: pawn, transform: [[translate, 1, 0, 0]] }

- add: group
  material: { color: [0.95, 0.91, 0.82], ambient: 0.22, diffuse: 0.68, specular: 0.5, shininess: 80, reflective: 0.05 }
  transform: [[translate, 0, 0, -1.5]]
  children:
    - { add: three pawns, transform: [[translate, -2.5, 0, 0]] }
    - { add: pawn, transform: [[translate, -0.5, 0, 0]] }

- add: group
  material: { color: [0.07, 0.07, 0.09], specular: 0.9, shininess: 80, reflective: 0.2 }
  transform: [[translate, 0, 0, 2.5]]
  children:
    - { add: three pawns, transform: [[translate, -2.5, 0, 0]] }
    - { add: pawn, transform: [[translate, -0.5, 0, -1]] }
    - { add: three pawns, transform: [[translate, 1.5, 0, 0]] }

- add: pawn
  material: { color: [1, 0.62, 0.1], ambient: 0.2, diffuse: 0.55, specular: 1, shininess: 40, reflective: 0.4 }
  transform: [[translate, 0.5, 0, -0.5]]
