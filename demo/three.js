// three.js's vectors. `+=` works in place, so it can move a mesh, whose position is read-only.
"use dialect three";
import { Matrix4, Mesh, Vector3 } from "three";

const ball = new Mesh();
const speed = new Vector3(2, 10, 0);
const gravity = new Vector3(0, -10, 0);

for (let step = 0; step < 4; step++) {
  speed += gravity * 0.25;
  ball.position += speed * 0.25;
}
console.log(...ball.position);
console.log(...(new Matrix4().makeScale(2, 2, 2) * -ball.position + new Vector3(0, 0, 1)));
