# Normal perturbation: rippled water over tiles, a hammered copper ball, and wavy green glass.
- add: camera
  width: 800
  height: 500
  field-of-view: 50deg
  from: [0, 3, -7.5]
  to: [0, 0.5, 0]

- add: light
  at: [-6, 10, -6]

- add: environment
  pattern:
    type: gradient
    colors: [[0.95, 0.85, 0.7], [0.95, 0.9, 0.85], [0.55, 0.7, 0.95], [0.3, 0.5, 0.9]]
    transform: [[translate, -0.5, 0, 0], [scale, 2.1, 1, 1], [rotate-z, 90deg]]

# The water is flat. Only its normals ripple, in rings about the copper ball.
- add: plane
  shadow: false
  material:
    ambient: 0
    diffuse: 0
    shininess: 300
    reflective: 1
    transparency: 1
    refractive-index: 1.33
    absorption: { color: [0.45, 0.82, 0.9], distance: 1.5 }
    perturbation:
      type: ripples
      amount: 0.08
      transform: [[scale, 0.7, 0.7, 0.7], [translate, -1.4, 0, 0]]

- add: plane
  transform: [[translate, 0, -1, 0]]
  material:
    ambient: 0.35
    diffuse: 0.75
    specular: 0
    pattern:
      type: checkers
      colors: [[1, 1, 1], [0.75, 0.8, 0.85], [0.9, 0.75, 0.5]]
      transform: [[scale, 0.6, 0.6, 0.6]]

- add: sphere
  transform: [[translate, -1.4, 0.6, 0]]
  material:
    color: [0.98, 0.7, 0.55]
    metallic: 1
    roughness: 0.1
    perturbation: { type: noise, amount: 0.12, transform: [[scale, 0.2, 0.2, 0.2]] }

- add: cube
  transform: [[scale, 0.9, 1.4, 0.2], [rotate-y, 25deg], [translate, 1.5, 0.45, 0.3]]
  material:
    transmission: 1
    roughness: 0
    tint: [0.8, 1, 0.85]
    perturbation: { type: waves, amount: 0.25, transform: [[scale, 0.4, 1, 1]] }
