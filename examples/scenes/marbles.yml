# Marbles on a table: perturbed stripes for the swirls and the wood, and a twist of colour inside the glass.

- add: camera
  width: 960
  height: 540
  field-of-view: 0.7
  from: [0, 5, -13]
  to: [0, 0.8, 0]
  up: [0, 1, 0]

- add: light
  corner: [-10, 11, -8]
  uvec: [4, 0, 0]
  vvec: [0, 2, 3]
  usteps: 3
  vsteps: 3
  jitter: true
  intensity: [1, 0.97, 0.9]

- add: environment
  color: [0.75, 0.8, 0.88]

- add: plane
  material:
    ambient: 0.35
    diffuse: 0.8
    specular: 0
    reflective: 0.08
    pattern:
      type: perturbed
      amount: 0.5
      transform: [[scale, 2, 1, 9], [rotate-y, 1.1]]
      pattern:
        type: gradient
        colors: [[0.62, 0.41, 0.23], [0.5, 0.3, 0.16]]
        transform: [[scale, 0.12, 1, 1]]

- define: glaze
  value: { ambient: 0.35, diffuse: 0.65, specular: 0.9, shininess: 200, reflective: 0.08 }

- define: sea swirl
  extend: glaze
  value:
    pattern:
      type: perturbed
      amount: 1.3
      transform: [[scale, 0.8, 0.8, 0.8], [rotate-z, 0.9]]
      pattern: { type: gradient, colors: [[0, 0.2, 0.55], [0.7, 0.95, 1]], transform: [[scale, 0.5, 1, 1]] }

- define: fire swirl
  extend: glaze
  value:
    pattern:
      type: perturbed
      amount: 0.9
      transform: [[rotate-z, -0.6]]
      pattern:
        type: stripes
        transform: [[scale, 0.25, 1, 1]]
        colors:
          - [1, 0.95, 0.85]
          - { type: gradient, colors: [[0.85, 0.05, 0.1], [1, 0.65, 0.05]] }

- define: leaf
  value: { add: sphere, transform: [[scale, 0.2, 0.85, 0.05], [translate, 0.17, 0, 0]] }

- define: cat's eye
  value:
    add: group
    children:
      - add: sphere
        shadow: false
        material:
          {
            color: [0, 0.3, 0.25],
            diffuse: 0.1,
            shininess: 300,
            reflective: 1,
            transparency: 0.95,
            refractive-index: 1.5,
          }
      - { add: leaf, material: { color: [1, 0.75, 0.1], ambient: 0.5 } }
      - { add: leaf, material: { color: [0.9, 0.1, 0.2], ambient: 0.5 }, transform: [[rotate-y, 2.1]] }
      - { add: leaf, material: { color: [0.1, 0.5, 0.95], ambient: 0.5 }, transform: [[rotate-y, 4.2]] }

- { add: cat's eye, transform: [[rotate-y, 0.4], [rotate-z, -0.8], [scale, 1.2, 1.2, 1.2], [translate, 0.1, 1.2, -1]] }
- { add: sphere, material: sea swirl, transform: [[translate, -2.7, 1, 0.2]] }
- { add: sphere, material: fire swirl, transform: [[translate, 2.8, 1, 0.5]] }
- {
    add: sphere,
    material: fire swirl,
    transform: [[rotate-y, 2], [scale, 0.45, 0.45, 0.45], [translate, -1.7, 0.45, -2.6]],
  }
- {
    add: sphere,
    material: sea swirl,
    transform: [[rotate-x, 2], [scale, 0.55, 0.55, 0.55], [translate, 2, 0.55, -2.3]],
  }
- add: sphere
  material: { color: [0, 0, 0], shininess: 300, reflective: 0.8 }
  transform: [[scale, 0.7, 0.7, 0.7], [translate, -1.5, 0.7, 4.2]]
