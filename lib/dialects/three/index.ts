// Each operator calls three's own method, on a clone unless it works in place. `+k` is a long
// number's nearest double. Vector3 has handlers of its own, which V8 can fit to that one class.
import { on, operators } from "../../runtime/api.js";
import {
  Color,
  Euler,
  Matrix2,
  Matrix3,
  Matrix4,
  Quaternion,
  Vector2,
  Vector3,
  Vector4,
} from "./classes.js";
import type { Table } from "./types.js";

type Run = (a: any, b: any) => unknown;

const OTHER_VECTORS = [Vector2, Vector4];
const OTHER_SUMS = [...OTHER_VECTORS, Color];
const MATRICES = [Matrix4, Matrix3];
const OTHER_PRODUCTS = [...OTHER_SUMS, ...MATRICES, Quaternion];
const OTHER_SCALED = [...OTHER_SUMS, ...MATRICES];

/** All that the handlers for vectors call. */
const METHODS = "clone add sub multiply multiplyScalar divide divideScalar negate".split(" ");

const onTwoOfAKind = (kinds: Function[], run: Run): Run[] =>
  kinds.map((kind) => on(kind, kind, run));

/** three.js's vectors, colours, matrices and quaternions, for `use operators`. */
export const vectors = operators(
  [Vector3, ...OTHER_PRODUCTS, Matrix2, Euler],
  {
    "+": [
      on(Vector3, Vector3, (a, b) => a.clone().add(b)),
      ...onTwoOfAKind(OTHER_SUMS, (a, b) => a.clone().add(b)),
    ],
    "-": [
      on(Vector3, Vector3, (a, b) => a.clone().sub(b)),
      ...onTwoOfAKind(OTHER_SUMS, (a, b) => a.clone().sub(b)),
    ],
    "*": [
      on(Vector3, Number, (v, k) => v.clone().multiplyScalar(+k)),
      on(Number, Vector3, (k, v) => v.clone().multiplyScalar(+k)),
      on(Vector3, Vector3, (a, b) => a.clone().multiply(b)),
      on(Matrix4, [Vector3, Vector4], (m, v) => v.clone().applyMatrix4(m)),
      on(Quaternion, Vector3, (q, v) => v.clone().applyQuaternion(q)),
      on(Matrix3, [Vector3, Vector2, Color], (m, v) => v.clone().applyMatrix3(m)),
      on(OTHER_SCALED, Number, (v, k) => v.clone().multiplyScalar(+k)),
      on(Number, OTHER_SCALED, (k, v) => v.clone().multiplyScalar(+k)),
      ...onTwoOfAKind(OTHER_PRODUCTS, (a, b) => a.clone().multiply(b)),
    ],
    "/": [
      on(Vector3, Number, (v, k) => v.clone().divideScalar(+k)),
      on(OTHER_VECTORS, Number, (v, k) => v.clone().divideScalar(+k)),
      // A colour has no divideScalar, which for a vector does just this.
      on(Color, Number, (color, k) => color.clone().multiplyScalar(1 / k)),
      ...onTwoOfAKind([Vector3, ...OTHER_VECTORS], (a, b) => a.clone().divide(b)),
    ],
    "-x": [
      on([Vector3, ...OTHER_VECTORS], (v) => v.clone().negate()),
      on(Color, (color) => color.clone().multiplyScalar(-1)),
    ],
    "==": onTwoOfAKind([Vector3, ...OTHER_PRODUCTS, Euler], (a, b) => a.equals(b)),
    "+=": [
      on(Vector3, Vector3, (a, b) => a.add(b)),
      ...onTwoOfAKind(OTHER_SUMS, (a, b) => a.add(b)),
    ],
    "-=": [
      on(Vector3, Vector3, (a, b) => a.sub(b)),
      ...onTwoOfAKind(OTHER_SUMS, (a, b) => a.sub(b)),
    ],
    "*=": [
      on(Vector3, Number, (v, k) => v.multiplyScalar(+k)),
      on(OTHER_SCALED, Number, (v, k) => v.multiplyScalar(+k)),
      ...onTwoOfAKind([Vector3, ...OTHER_PRODUCTS], (a, b) => a.multiply(b)),
    ],
    "/=": [
      on([Vector3, ...OTHER_VECTORS], Number, (v, k) => v.divideScalar(+k)),
      on(Color, Number, (color, k) => color.multiplyScalar(1 / k)),
      ...onTwoOfAKind([Vector3, ...OTHER_VECTORS], (a, b) => a.divide(b)),
    ],
  },
  {
    strict: true,
    components: [
      { type: Vector3, keys: ["x", "y", "z"], methods: METHODS, reciprocal: true },
      { type: Vector2, keys: ["x", "y"], methods: METHODS, reciprocal: true },
      { type: Vector4, keys: ["x", "y", "z", "w"], methods: METHODS, reciprocal: true },
    ],
  },
) as Table;
