# A courtyard by the sea, late in the day. It has every kind of solid, CSG, glass, mirrors, patterns and soft shadows.

- add: camera
  width: 1280
  height: 720
  field-of-view: 0.92
  from: [3, 2.5, -13]
  to: [0, 1.55, 2]
  up: [0, 1, 0]

# The sun. With several samples for each pixel, a few jittered cells are enough.
- add: light
  corner: [-48, 27, -19]
  uvec: [2.4, 0, -3.2]
  vvec: [0, 4, 0]
  usteps: 2
  vsteps: 2
  jitter: true
  intensity: [1.1, 0.94, 0.7]

# The open sky, which keeps the shadows blue.
- add: light
  at: [30, 40, -30]
  intensity: [0.24, 0.29, 0.44]

- add: environment
  pattern:
    type: gradient
    colors:
      - [1, 0.89, 0.76]
      - type: gradient
        colors: [[-1.3, 0.15, 1.45], [0.2, 0.4, 0.75]]
    transform:
      - [translate, -0.01, 0, 0]
      - [scale, 1.02, 1, 1]
      - [rotate-z, 1.5708]

- define: plaster
  value: { color: [0.95, 0.58, 0.47], ambient: 0.42, diffuse: 0.68, specular: 0 }

- define: limestone
  extend: plaster
  value: { color: [0.96, 0.9, 0.82] }

- define: marble
  extend: plaster
  value:
    specular: 0.4
    pattern:
      type: perturbed
      amount: 1.6
      pattern:
        type: stripes
        colors:
          - type: gradient
            colors: [[0.02, 0.28, 0.32], [0.45, 0.75, 0.7]]
          - type: gradient
            colors: [[0.9, 0.95, 0.9], [0.02, 0.28, 0.32]]
        transform: [[scale, 0.5, 1, 1]]
      transform: [[scale, 0.5, 0.5, 0.5], [rotate-z, 0.9]]

- define: glass
  value: { color: [0, 0, 0], specular: 1, shininess: 400, reflective: 1, transparency: 1, refractive-index: 1.5 }

- define: chrome
  value: { color: [0, 0, 0], specular: 1, shininess: 300, reflective: 0.85 }

- define: gold
  value: { color: [1, 0.66, 0.08], ambient: 0.35, diffuse: 0.6, specular: 1, shininess: 60, reflective: 0.35 }

# The sea
- add: plane
  material: { color: [0, 0.15, 0.19], ambient: 0.2, diffuse: 1, specular: 0, reflective: 0.68 }

# The arcade: a wall, less four arches
- define: arch
  value:
    add: csg
    operation: union
    left:
      add: cube
      transform: [[scale, 1.25, 2, 1], [translate, 0, 1.3, 0]]
    right:
      add: cylinder
      min: -1.1
      max: 1.1
      closed: true
      transform: [[scale, 1.25, 1, 1.25], [rotate-x, 1.5708], [translate, 0, 3.3, 0]]

- add: csg
  operation: difference
  material: plaster
  transform: [[translate, -2.6, 0, 5]]
  left:
    add: cube
    transform: [[scale, 7.1, 2.7, 0.45], [translate, -1.7, 2.7, 0]]
  right:
    add: group
    children:
      - { add: arch, transform: [[translate, -6.8, 0, 0]] }
      - { add: arch, transform: [[translate, -3.4, 0, 0]] }
      - { add: arch }
      - { add: arch, transform: [[translate, 3.4, 0, 0]] }

- add: cube
  material: limestone
  transform: [[scale, 7.25, 0.1, 0.6], [translate, -4.3, 5.5, 5]]

# The terrace, and steps down to the water
- add: cube
  transform: [[scale, 7.6, 0.5, 1.9], [translate, -4.3, 0.1, 4.2]]
  material:
    ambient: 0.42
    diffuse: 0.8
    specular: 0
    reflective: 0.08
    pattern:
      type: checkers
      colors: [[0.96, 0.9, 0.82], [0.25, 0.42, 0.48]]
      transform: [[scale, 0.0789, 3, 0.3158]]

- add: group
  material: limestone
  children:
    - { add: cube, transform: [[scale, 7.9, 0.4, 2.25], [translate, -4.3, 0, 4.15]] }
    - { add: cube, transform: [[scale, 8.2, 0.2, 2.6], [translate, -4.3, 0, 4.1]] }

# Plinths, each with something on it
- define: plinth
  value:
    add: cylinder
    min: -1
    max: 1
    closed: true
    material: limestone

- { add: plinth, transform: [[scale, 1.45, 0.14, 1.45], [translate, 0.5, 0, -1.4]] }
- { add: plinth, transform: [[scale, 1.1, 0.3, 1.1], [translate, 0.5, 0, -1.4]] }
- add: sphere
  material: glass
  shadow: false
  transform: [[scale, 1.2, 1.2, 1.2], [translate, 0.5, 1.5, -1.4]]

- { add: plinth, transform: [[scale, 0.85, 0.75, 0.85], [translate, -3.6, 0, -1]] }
- add: csg
  operation: difference
  material: gold
  transform: [[scale, 0.62, 0.62, 0.62], [rotate-y, 0.2], [translate, -3.6, 1.37, -1]]
  left: { add: cube }
  right: { add: sphere, transform: [[scale, 1.3, 1.3, 1.3]] }
- add: sphere
  material: { color: [0.85, 0.1, 0.15], ambient: 0.35, diffuse: 0.7, reflective: 0.1 }
  transform: [[scale, 0.42, 0.42, 0.42], [translate, -3.6, 1.37, -1]]

- { add: plinth, transform: [[scale, 0.8, 0.4, 0.8], [translate, 3.5, 0, -0.6]] }
- add: sphere
  material: chrome
  transform: [[scale, 0.85, 0.85, 0.85], [translate, 3.5, 1.25, -0.6]]

- { add: plinth, transform: [[scale, 0.5, 0.12, 0.5], [translate, -1.1, 0, -3.6]] }
- add: sphere
  material: marble
  transform: [[scale, 0.45, 0.45, 0.45], [translate, -1.1, 0.57, -3.6]]

# Cypresses on an island
- define: cypress
  value:
    add: cone
    min: -1
    max: 0
    transform: [[translate, 0, 1, 0], [scale, 0.2, 1, 0.2]]
    material: { color: [0.2, 0.45, 0.38], ambient: 0.55, diffuse: 0.6, specular: 0 }

- add: group
  transform: [[translate, 8.5, 0, 30]]
  children:
    - { add: sphere, material: limestone, transform: [[scale, 3.6, 0.55, 2.5]] }
    - { add: cypress, transform: [[scale, 3.2, 3.2, 3.2], [translate, -1.3, 0.3, 0]] }
    - { add: cypress, transform: [[scale, 4.6, 4.6, 4.6], [translate, 0.1, 0.3, 0.5]] }
    - { add: cypress, transform: [[scale, 2.6, 2.6, 2.6], [translate, 1.3, 0.3, -0.4]] }
