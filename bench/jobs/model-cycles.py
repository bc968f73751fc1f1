"""Renders a glTF model under a panorama with Cycles, for the gltf suite. Its one argument is the task, in JSON."""
import json
import sys

import bpy
import numpy
from mathutils import Vector

# Blender 3.4's importer asks for a name that NumPy has dropped.
numpy.bool = bool
task = json.loads(sys.argv[-1])
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=task["model"])
scene = bpy.context.scene

# The model is seen along its −z, which the importer has turned into Blender's +y.
eye = bpy.data.objects.new("eye", bpy.data.cameras.new("eye"))
eye.location = Vector((0, -task["distance"], 0))
eye.rotation_euler = (numpy.pi / 2, 0, 0)
eye.data.angle = task["fieldOfView"]
scene.collection.objects.link(eye)
scene.camera = eye

scene.world = bpy.data.worlds.new("sky")
scene.world.use_nodes = True
nodes = scene.world.node_tree.nodes
panorama = nodes.new("ShaderNodeTexEnvironment")
panorama.image = bpy.data.images.load(task["environment"])
scene.world.node_tree.links.new(panorama.outputs["Color"], nodes["Background"].inputs["Color"])

scene.render.engine = "CYCLES"
scene.cycles.samples = task["samples"]
scene.cycles.use_denoising = False
scene.cycles.use_adaptive_sampling = False
scene.cycles.pixel_filter_type = "BOX"
scene.view_settings.view_transform = "Standard"
scene.render.film_transparent = True
scene.render.resolution_x = task["width"]
scene.render.resolution_y = task["height"]
scene.render.filepath = task["output"]
bpy.ops.render.render(write_still=True)
