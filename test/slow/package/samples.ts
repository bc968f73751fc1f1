import { Document, WebIO } from "@gltf-transform/core";
import { KHRDracoMeshCompression } from "@gltf-transform/extensions";
import draco from "draco3dgltf";

/** One triangle, which reaches x = 2, compressed with Draco. */
export async function dracoGlb() {
  const document = new Document();
  document.createExtension(KHRDracoMeshCompression).setRequired(true);
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const triangle = document
    .createPrimitive()
    .setAttribute("POSITION", accessor("VEC3", Float32Array.of(0, 0, 0, 2, 0, 0, 0, 1, 0)))
    .setIndices(accessor("SCALAR", Uint16Array.of(0, 1, 2)));
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(triangle)));
  return new WebIO()
    .registerExtensions([KHRDracoMeshCompression])
    .registerDependencies({ "draco3d.encoder": await draco.createEncoderModule() })
    .writeBinary(document);
}

/** One pixel, whose red is 4. */
export const HDR = Buffer.from("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x40\x20\x83", "latin1");
