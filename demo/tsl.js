// A shader for three.js, in operators. Each one builds a node, and `+=` is TSL's addAssign.
"use dialect tsl";
import { Fn, Loop, float, uv, vec4 } from "three/tsl";
import { NodeMaterial } from "three/webgpu";

const glow = Fn(() => {
  const light = float(0).toVar();
  Loop(4, () => {
    light += (1 - uv().x) ** 2 / 4;
  });
  return vec4(light, light * 0.5, 0, 1);
});

const material = new NodeMaterial();
material.fragmentNode = glow();
console.log(material.fragmentNode.isNode);

try {
  // @ts-expect-error -- a shader needs TSL's If
  if (uv().x > 0.5) console.log("always");
} catch (error) {
  console.log(error.code);
}
