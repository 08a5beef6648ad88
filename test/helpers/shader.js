// The WGSL or GLSL that three builds from a node, with no GPU.
import * as THREE from "three/webgpu";

export function shaderOf(fragmentNode, language = "WGSL") {
  const canvas = { style: {}, width: 1, height: 1, addEventListener() {} };
  const renderer = new THREE.WebGPURenderer({ canvas, forceWebGL: language === "GLSL" });
  // What init() would have set up.
  renderer.hasFeature = () => false;
  renderer.backend.renderer = renderer;
  renderer._bindings = { getSharedBindGroup: (group) => group };

  const material = new THREE.NodeMaterial();
  material.fragmentNode = fragmentNode;
  const mesh = new THREE.Mesh(new THREE.PlaneGeometry(), material);
  const builder = renderer.backend.createNodeBuilder(mesh, renderer);
  builder.scene = new THREE.Scene();
  builder.camera = new THREE.PerspectiveCamera();
  builder.material = builder.context.material = material;
  builder.build();
  const { fragmentShader } = builder;
  return fragmentShader.slice(fragmentShader.search(/^(@fragment|void main)/m));
}
