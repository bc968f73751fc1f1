"""matte-raylight.ts, for Cycles: blender -b --factory-startup -t THREADS -P matte-cycles.py -- TASK

The scenes are left-handed with y up. Swapping y and z gives Blender's right-handed world and the same picture.
"""
import json, os, sys, time
import bpy, mathutils, numpy

task = json.loads(sys.argv[-1])
description = json.load(open(task["file"]))
bpy.ops.wm.read_factory_settings(use_empty=True)
scene = bpy.context.scene


def swapped(p):
    return mathutils.Vector((p[0], p[2], p[1]))


def in_threes(numbers):
    return [numbers[i : i + 3] for i in range(0, len(numbers), 3)]


for surface in description["surfaces"]:
    glows = any(surface["emission"])
    material = bpy.data.materials.new("surface")
    material.use_nodes = True
    tree = material.node_tree
    shader = tree.nodes.new("ShaderNodeEmission" if glows else "ShaderNodeBsdfDiffuse")
    shader.inputs["Color"].default_value = (*surface["emission" if glows else "albedo"], 1)
    tree.links.new(shader.outputs[0], tree.nodes["Material Output"].inputs["Surface"])
    mesh = bpy.data.meshes.new("mesh")
    mesh.from_pydata([swapped(p) for p in in_threes(surface["positions"])], [], in_threes(surface["indices"]))
    mesh.materials.append(material)
    scene.collection.objects.link(bpy.data.objects.new("shape", mesh))

view = description["camera"]
scene.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
scene.collection.objects.link(scene.camera)
scene.camera.location = swapped(view["from"])
scene.camera.rotation_euler = (swapped(view["to"]) - swapped(view["from"])).to_track_quat("-Z", "Y").to_euler()
scene.camera.data.angle = view["fieldOfView"]

scene.world = bpy.data.worlds.new("world")
scene.world.use_nodes = True
tree = scene.world.node_tree
background = tree.nodes["Background"].inputs["Color"]
if isinstance(description["sky"], str):
    sky = tree.nodes.new("ShaderNodeTexEnvironment")
    sky.image = bpy.data.images.load(description["sky"])
    tree.links.new(sky.outputs[0], background)
else:
    background.default_value = (*description["sky"], 1)

# Unbiased, with a box filter one pixel wide, as in Raylight.
scene.render.engine = "CYCLES"
cycles = scene.cycles
cycles.samples, cycles.seed = task["samples"], task["seed"]
cycles.use_denoising = cycles.use_adaptive_sampling = False
cycles.max_bounces = cycles.diffuse_bounces = 32
cycles.sample_clamp_indirect = cycles.light_sampling_threshold = 0
cycles.pixel_filter_type = "BOX"
side = scene.render.resolution_x = scene.render.resolution_y = task["side"]
scene.render.image_settings.file_format = "OPEN_EXR"
scene.render.filepath = os.path.abspath("cycles.exr")

before = time.process_time()
bpy.ops.render.render(write_still=True)
print("ANSWER", json.dumps({"cpuSeconds": time.process_time() - before}))
pixels = numpy.array(bpy.data.images.load(scene.render.filepath).pixels[:], dtype=numpy.float32)
pixels.reshape(side, side, 4)[::-1, :, :3].tofile("linear.bin")
