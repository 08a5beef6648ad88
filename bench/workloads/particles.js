// One step of some particles in three.js, three ways.
import { Vector3 } from "three";

const centre = new Vector3(0.5, 0.5, 0.5);
const g = new Vector3(0, -9.8, 0);
const dt = 0.001;

export const particles = () =>
  Array.from({ length: 256 }, (_, i) => ({
    p: new Vector3(i + 0.5, 0.5, 0.5),
    v: new Vector3(0.25, i + 0.5, 1.5),
  }));

export function byOperators(all) {
  "use dialect three";
  for (const b of all) {
    const a = (centre - b.p) * 2 + g - b.v * 0.1;
    b.v += a * dt;
    b.p += b.v * dt;
  }
  return all[9].p.y;
}

export function byClones(all) {
  for (const b of all) {
    const a = centre.clone().sub(b.p).multiplyScalar(2).add(g).sub(b.v.clone().multiplyScalar(0.1));
    b.v.add(a.clone().multiplyScalar(dt));
    b.p.add(b.v.clone().multiplyScalar(dt));
  }
  return all[9].p.y;
}

const a = new Vector3();

export function inPlace(all) {
  for (const b of all) {
    a.subVectors(centre, b.p).multiplyScalar(2).add(g).addScaledVector(b.v, -0.1);
    b.v.addScaledVector(a, dt);
    b.p.addScaledVector(b.v, dt);
  }
  return all[9].p.y;
}
