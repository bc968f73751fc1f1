# Three mirrors around a handful of beads. Each step of --depth adds another ring of reflections.

- add: camera
  width: 960
  height: 540
  field-of-view: 1
  from: [0, 8, 0]
  to: [0, 0, 0]
  up: [0, 0, 1]

- add: light
  at: [0.3, 3, 0.5]
  intensity: [1, 1, 1]

- add: plane
  material: { color: [0.06, 0.07, 0.2], ambient: 0.5, specular: 0 }

# The mirrors stand on the sides of a triangle, so their images tile the floor.
- define: mirror
  value:
    add: plane
    transform: [[rotate-x, 1.570796], [translate, 0, 0, -0.75]]
    material: { color: [0, 0, 0], specular: 0, reflective: 0.9 }

- { add: mirror }
- { add: mirror, transform: [[rotate-y, 2.094395]] }
- { add: mirror, transform: [[rotate-y, 4.18879]] }

- define: gloss
  value: { ambient: 0.25, diffuse: 0.8, specular: 0.8, shininess: 60 }

- { define: ruby, extend: gloss, value: { color: [0.95, 0.12, 0.3] } }
- { define: amber, extend: gloss, value: { color: [1, 0.7, 0.12] } }
- { define: jade, extend: gloss, value: { color: [0.05, 0.75, 0.65] } }
- { define: pearl, extend: gloss, value: { color: [0.95, 0.93, 0.88] } }
- { define: lapis, extend: gloss, value: { color: [0.2, 0.4, 0.95] } }

- { add: sphere, material: amber, transform: [[scale, 0.25, 0.25, 0.25], [translate, 0, 0.25, 1.5]] }
- { add: sphere, material: ruby, transform: [[scale, 0.17, 0.15, 0.42], [translate, 0, 0.15, 0.75]] }
- { add: sphere, material: pearl, transform: [[scale, 0.3, 0.3, 0.3], [translate, 1.299, 0.3, -0.75]] }
- { add: sphere, material: jade, transform: [[scale, 0.45, 0.15, 0.18], [translate, 0.5, 0.15, -0.75]] }
- { add: sphere, material: jade, transform: [[scale, 0.13, 0.13, 0.13], [translate, 0.65, 0.13, -0.33]] }
- { add: sphere, material: pearl, transform: [[scale, 0.09, 0.09, 0.09], [translate, 0.33, 0.09, 0.3]] }
- { add: sphere, material: pearl, transform: [[scale, 0.09, 0.09, 0.09], [translate, -0.33, 0.09, 0.3]] }
- { add: sphere, material: amber, transform: [[scale, 0.19, 0.19, 0.19], [translate, 0, 0.19, -0.08]] }
- { add: sphere, material: ruby, transform: [[scale, 0.12, 0.12, 0.12], [translate, -0.3, 0.12, -0.55]] }

- add: csg
  operation: difference
  material: lapis
  transform: [[translate, -1.299, 0, -0.75]]
  left: { add: sphere, transform: [[scale, 0.8, 0.3, 0.8]] }
  right: { add: sphere, transform: [[scale, 0.55, 0.55, 0.55], [translate, 0, 0.35, 0]] }
- { add: sphere, material: ruby, transform: [[scale, 0.22, 0.22, 0.22], [translate, -1.299, 0.2, -0.75]] }
