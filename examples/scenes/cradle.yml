# Newton's cradle, which loops.
#   raylight render cradle.yml --samples 8 -o cradle.gif

- add: animation
  duration: 1.6
  fps: 25
  shutter: 0.4

- add: camera
  width: 640
  height: 360
  field-of-view: 0.66
  from: [4.5, 7.2, -15]
  to: [0, 2.2, 0]

- add: light
  corner: [-9, 26, -14]
  uvec: [3, 0, 0]
  vvec: [0, 0, 3]
  usteps: 2
  vsteps: 2
  jitter: true
  intensity: [0.85, 0.82, 0.76]

- add: light
  at: [4.5, 7.2, -15]
  intensity: [0.25, 0.27, 0.32]

- add: environment
  color: [0.8, 0.86, 0.95]

- add: plane
  material: { color: [0.72, 0.8, 0.9], ambient: 0.42, diffuse: 0.5, specular: 0 }

- add: cube
  transform: [[scale, 3.2, 0.15, 1.6], [translate, 0, 0.15, 0]]
  material: { color: [0.55, 0.24, 0.12], ambient: 0.2, specular: 0.2, reflective: 0.12 }

- define: steel
  value: { color: [0.16, 0.17, 0.2], diffuse: 0.6, specular: 1, shininess: 200, reflective: 0.65 }

- define: rod
  value: { add: cylinder, min: 0, max: 1, material: steel }

- define: arch
  value:
    add: group
    children:
      - { add: rod, transform: [[scale, 0.07, 4.6, 0.07], [translate, -2.9, 0, 0]] }
      - { add: rod, transform: [[scale, 0.07, 4.6, 0.07], [translate, 2.9, 0, 0]] }
      - { add: rod, transform: [[scale, 0.07, 5.8, 0.07], [rotate-z, 90deg], [translate, 2.9, 4.6, 0]] }
      - { add: sphere, material: steel, transform: [[scale, 0.12, 0.12, 0.12], [translate, -2.9, 4.6, 0]] }
      - { add: sphere, material: steel, transform: [[scale, 0.12, 0.12, 0.12], [translate, 2.9, 4.6, 0]] }

- { add: arch, transform: [[translate, 0, 0, -1.2]] }
- { add: arch, transform: [[translate, 0, 0, 1.2]] }

# A ball on two threads, which hangs from the origin
- define: pendulum
  value:
    add: group
    children:
      - { add: sphere, transform: [[scale, 0.5, 0.5, 0.5], [translate, 0, -3.4, 0]] }
      - { add: rod, transform: [[scale, 0.012, 3.14, 0.012], [rotate-x, 22.5deg], [translate, 0, -2.9, 0]] }
      - { add: rod, transform: [[scale, 0.012, 3.14, 0.012], [rotate-x, -22.5deg], [translate, 0, -2.9, 0]] }

- define: brass
  extend: steel
  value: { color: [0.85, 0.5, 0.08], reflective: 0.35 }

- { add: pendulum, material: steel, transform: [[translate, -1, 4.6, 0]] }
- { add: pendulum, material: steel, transform: [[translate, 0, 4.6, 0]] }
- { add: pendulum, material: steel, transform: [[translate, 1, 4.6, 0]] }

# The outer two take turns. Before its first key and after its last, a value holds still.
- add: pendulum
  material: brass
  transform:
    - [rotate-z, { keys: [[0, 0], [0.4, -40deg], [0.8, 0]], ease: spline }]
    - [translate, -2, 4.6, 0]

- add: pendulum
  material: brass
  transform:
    - [rotate-z, { keys: [[0.8, 0], [1.2, 40deg], [1.6, 0]], ease: spline }]
    - [translate, 2, 4.6, 0]
