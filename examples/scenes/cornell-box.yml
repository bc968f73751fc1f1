# A room lit only by a panel in its ceiling. Render it with --integrator path, and 256 samples or more: the Whitted
# tracer shows the panel, but lets it light nothing.

- add: camera
  width: 600
  height: 600
  field-of-view: 0.69
  from: [0, 1, -3.8]
  to: [0, 1, 0]
  up: [0, 1, 0]

- define: plaster
  value: { color: [0.9, 0.89, 0.86], diffuse: 1, specular: 0 }

- define: red plaster
  extend: plaster
  value: { color: [0.82, 0.22, 0.17] }

- define: green plaster
  extend: plaster
  value: { color: [0.25, 0.64, 0.42] }

- define: wall
  value: { add: cube, material: plaster }

- { add: wall, transform: [[scale, 1.1, 0.05, 1.1], [translate, 0, -0.05, 0]] }
- { add: wall, transform: [[scale, 1.1, 0.05, 1.1], [translate, 0, 2.05, 0]] }
- { add: wall, transform: [[scale, 1.1, 1.1, 0.05], [translate, 0, 1, 1.05]] }
- { add: wall, transform: [[scale, 0.05, 1.1, 1.1], [translate, -1.05, 1, 0]], material: red plaster }
- { add: wall, transform: [[scale, 0.05, 1.1, 1.1], [translate, 1.05, 1, 0]], material: green plaster }

# Two triangles make less noise than a flat cube, half of whose area would face the ceiling.
- add: group
  transform: [[scale, 0.52, 1, 0.45], [translate, 0, 1.999, -0.05]]
  material: { emission: [6.4, 5.7, 4.7], ambient: 0, diffuse: 0, specular: 0 }
  children:
    - { add: triangle, p1: [-1, 0, -1], p2: [1, 0, -1], p3: [1, 0, 1] }
    - { add: triangle, p1: [-1, 0, -1], p2: [1, 0, 1], p3: [-1, 0, 1] }

- add: cube
  transform: [[scale, 0.28, 0.46, 0.28], [rotate-y, -0.35], [translate, -0.4, 0.46, 0.38]]
  material: plaster

# Brushed gold
- add: sphere
  transform: [[scale, 0.26, 0.26, 0.26], [translate, -0.4, 1.18, 0.38]]
  material: { color: [1, 0.86, 0.55], reflective: 1, roughness: 0.42 }

# Glass, which gathers the light into a bright spot on the floor
- add: sphere
  transform: [[scale, 0.34, 0.34, 0.34], [translate, 0.45, 0.34, -0.25]]
  material: { transparency: 1, refractive-index: 1.5, specular: 0 }

# A mirror
- add: sphere
  transform: [[scale, 0.17, 0.17, 0.17], [translate, -0.52, 0.17, -0.5]]
  material: { reflective: 0.9, diffuse: 0, specular: 0 }
