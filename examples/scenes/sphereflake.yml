# A sphere with nine smaller ones on it, each with nine more: 7,381 spheres, after Eric Haines's test scene.
# A definition is placed, not copied, so the file stays short.

- add: camera
  width: 960
  height: 540
  field-of-view: 0.8
  from: [2.2, 3.4, -7.2]
  to: [0, 1.25, 0]
  up: [0, 1, 0]

- add: light
  corner: [-7, 9, -6]
  uvec: [2, 0, 0]
  vvec: [0, 0, 2]
  usteps: 2
  vsteps: 2
  jitter: true
  intensity: [1, 0.95, 0.85]

- add: environment
  pattern:
    type: gradient
    colors: [[1, 0.8, 0.6], [0.25, 0.5, 0.85]]
    transform: [[translate, -0.01, 0, 0], [scale, 1.02, 1, 1], [rotate-z, 1.5708]]

- add: plane
  material:
    ambient: 0.55
    diffuse: 0.7
    specular: 0
    pattern:
      type: rings
      colors: [[0.8, 0.36, 0.26], [0.72, 0.3, 0.23]]
      transform: [[scale, 0.6, 1, 0.6]]

- define: metal
  value: { color: [0.05, 0.12, 0.2], ambient: 0.3, diffuse: 0.5, specular: 1, shininess: 150, reflective: 0.7 }

- define: bud
  value: [[scale, 0.3333, 0.3333, 0.3333], [translate, 0, 1.3333, 0]]

# Three of the nine places. The other six are these, turned by thirds of a circle.
- { define: high, value: [bud, [rotate-x, 0.6155]] }
- { define: left, value: [bud, [rotate-x, 1.5708], [rotate-y, -0.5236]] }
- { define: right, value: [bud, [rotate-x, 1.5708], [rotate-y, 0.5236]] }

- define: flake 0
  value:
    add: sphere
    material: { color: [1, 0.97, 0.9], ambient: 0.6, diffuse: 0.5 }

- define: trio 1
  value:
    add: group
    children:
      - { add: flake 0, transform: [high] }
      - { add: flake 0, transform: [left] }
      - { add: flake 0, transform: [right] }

- define: flake 1
  value:
    add: group
    children:
      - { add: sphere }
      - { add: trio 1 }
      - { add: trio 1, transform: [[rotate-y, 2.0944]] }
      - { add: trio 1, transform: [[rotate-y, 4.1888]] }

- define: trio 2
  value:
    add: group
    children:
      - { add: flake 1, transform: [high] }
      - { add: flake 1, transform: [left] }
      - { add: flake 1, transform: [right] }

- define: flake 2
  value:
    add: group
    children:
      - { add: sphere }
      - { add: trio 2 }
      - { add: trio 2, transform: [[rotate-y, 2.0944]] }
      - { add: trio 2, transform: [[rotate-y, 4.1888]] }

- define: trio 3
  value:
    add: group
    children:
      - { add: flake 2, transform: [high] }
      - { add: flake 2, transform: [left] }
      - { add: flake 2, transform: [right] }

- define: flake 3
  value:
    add: group
    children:
      - { add: sphere }
      - { add: trio 3 }
      - { add: trio 3, transform: [[rotate-y, 2.0944]] }
      - { add: trio 3, transform: [[rotate-y, 4.1888]] }

- define: trio 4
  value:
    add: group
    children:
      - { add: flake 3, transform: [high] }
      - { add: flake 3, transform: [left] }
      - { add: flake 3, transform: [right] }

- define: flake 4
  value:
    add: group
    children:
      - { add: sphere }
      - { add: trio 4 }
      - { add: trio 4, transform: [[rotate-y, 2.0944]] }
      - { add: trio 4, transform: [[rotate-y, 4.1888]] }

- add: flake 4
  material: metal
  transform: [[translate, 0, 1, 0]]
