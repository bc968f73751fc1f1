# Motion blur: a rolling ball, a falling one and a turning propeller. It needs many samples:
#   raylight render examples/scenes/motion-blur.yml --samples 64

- add: camera
  width: 800
  height: 450
  field-of-view: 0.9
  from: [0, 2.6, -7]
  to: [0, 1.1, 0]

- add: light
  at: [-6, 10, -8]

- add: environment
  color: [0.78, 0.85, 0.93]

- add: plane
  material:
    pattern: { type: checkers, colors: [[0.9, 0.9, 0.88], [0.72, 0.75, 0.8]] }
    ambient: 0.35
    diffuse: 0.7
    specular: 0

- define: paint
  value: { ambient: 0.35, diffuse: 0.75, specular: 0.5, shininess: 80 }

- define: red
  extend: paint
  value: { color: [0.9, 0.2, 0.2] }

- define: yellow
  extend: paint
  value: { color: [1, 0.75, 0.1] }

- define: striped
  extend: paint
  value:
    pattern: { type: stripes, colors: [[0.1, 0.35, 0.8], [1, 1, 1]], transform: [[scale, 0.4, 1, 1]] }

# It turns by as much as it rolls, so it is sharpest where it touches the floor.
- add: sphere
  material: striped
  transform: [[scale, 0.7, 0.7, 0.7], [translate, -2.2, 0.7, -0.5]]
  end-transform: [[scale, 0.7, 0.7, 0.7], [rotate-z, -0.4], [translate, -1.92, 0.7, -0.5]]

- add: sphere
  material: yellow
  transform: [[scale, 0.4, 0.4, 0.4], [translate, 2.3, 2, -0.5]]
  end-transform: [[scale, 0.4, 0.4, 0.4], [translate, 2.3, 1.1, -0.5]]

# A group turns about its own origin, and carries its children round.
- add: group
  material: red
  transform: [[translate, 0.2, 1.6, 0.5]]
  end-transform: [[rotate-z, 25deg], [translate, 0.2, 1.6, 0.5]]
  children:
    - { add: sphere, transform: [[scale, 0.2, 0.2, 0.2]] }
    - { add: cube, transform: [[scale, 1.3, 0.13, 0.03]] }
    - { add: cube, transform: [[scale, 0.13, 1.3, 0.03]] }

- add: cylinder
  min: 0
  max: 1.6
  material: paint
  transform: [[scale, 0.06, 1, 0.06], [translate, 0.2, 0, 0.65]]
