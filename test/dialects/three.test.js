// Each operator against three's own method.
import assert from "node:assert";
import fc from "fast-check";
import t from "tap";
import * as THREE from "three";
import * as OTHER_COPY from "three/src/math/Vector3.js";
import { within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";

const { Color, Euler, Matrix3, Matrix4, Mesh, Quaternion, Vector2, Vector3, Vector4 } = THREE;
const inScope = within(["use dialect three"]);

const number = fc.double({ min: -100, max: 100, noNaN: true });
const valueOf = (Kind) =>
  Kind === Number
    ? number
    : fc.array(number, { minLength: 16, maxLength: 16 }).map((all) => new Kind().fromArray(all));

const VECTORS = [Vector2, Vector3, Vector4];
const SUMS = [...VECTORS, Color];
const SCALED = [...SUMS, Matrix3, Matrix4];
const KINDS = [...SCALED, Quaternion];

/** [operator, left, right, what three calls it], where the left one is changed in place. */
const METHODS = [
  ...SUMS.flatMap((Kind) => [
    ["+", Kind, Kind, "add"],
    ["-", Kind, Kind, "sub"],
  ]),
  ...KINDS.map((Kind) => ["*", Kind, Kind, "multiply"]),
  ...SCALED.map((Kind) => ["*", Kind, Number, "multiplyScalar"]),
  ...VECTORS.flatMap((Kind) => [
    ["/", Kind, Kind, "divide"],
    ["/", Kind, Number, "divideScalar"],
  ]),
];

/** The method of the right operand that `left * right` is, if there is one. */
function reversedMethod(Left, Right) {
  const name = Left === Number ? "multiplyScalar" : `apply${Left.name}`;
  return Right.prototype[name] ? name : undefined;
}

t.test("every pair of kinds gives what three's method does, or is refused", (t) => {
  const sites = Object.fromEntries(
    ["+", "-", "*", "/", "%", "<"].map((key) => [key, inScope(`(a, b) => a ${key} b`)]),
  );
  const operand = pick(Number, ...KINDS).chain((Kind) =>
    fc.tuple(fc.constant(Kind), valueOf(Kind)),
  );
  return holds(
    t,
    6000,
    fc.property(pick(...Object.keys(sites)), operand, operand, (key, [A, a], [B, b]) => {
      fc.pre(A !== Number || B !== Number);
      const before = JSON.stringify([a, b, a.r, b.r]);
      const method = METHODS.find((row) => row[0] === key && row[1] === A && row[2] === B)?.[3];
      const reversed = key === "*" && reversedMethod(A, B);
      let expected;
      if (method) expected = a.clone()[method](b);
      else if (reversed) expected = b.clone()[reversed](a);
      else if (key === "/" && A === Color && B === Number)
        expected = a.clone().multiplyScalar(1 / b);
      if (expected) assert.deepStrictEqual(sites[key](a, b), expected);
      else assert.throws(() => sites[key](a, b), { code: "OVERLIT_UNHANDLED" });
      assert.equal(JSON.stringify([a, b, a.r, b.r]), before);
    }),
  );
});

t.test("the in-place forms, == and the sign", (t) => {
  const row = pick(...METHODS).chain(([key, A, B, method]) =>
    fc.tuple(fc.constant([key, method]), valueOf(A), valueOf(B)),
  );
  return holds(
    t,
    400,
    fc.property(row, ([[key, method], a, b]) => {
      const old = a.clone();
      if (a.negate) assert.deepStrictEqual(inScope("-a", { a }), old.clone().negate());
      assert.equal(inScope(`Object.freeze({ a }).a ${key}= b`, { a, b }), a);
      assert.deepStrictEqual(a, old.clone()[method](b));
      assert.deepEqual(inScope("[a == old, a != old]", { a, old }), [
        a.equals(old),
        !a.equals(old),
      ]);
    }),
  );
});

t.test("a mesh, another copy of three, and long numbers", async (t) => {
  const mesh = new Mesh();
  const turn = new Quaternion().setFromEuler(new Euler(0, 0, 0.5));
  const step = new OTHER_COPY.Vector3(1, 2, 3);
  inScope("(mesh.position += step * 2, mesh.quaternion *= turn)", { mesh, step, turn });
  t.strictSame([...mesh.position, mesh.rotation.z.toFixed(3)], [2, 4, 6, "0.500"]);
  t.throws(() => inScope("mesh.rotation += step", { mesh, step }), { code: "OVERLIT_UNHANDLED" });

  for (const dialects of [
    ["exact", "three"],
    ["three", "decimal"],
  ]) {
    const layered = within(dialects.map((name) => `use dialect ${name}`));
    const { x, y } = layered("1 / 3 * step + step * (0.1 + 0.2)", { step });
    t.strictSame([x, y], [1 / 3 + 0.3, 2 / 3 + 0.6]);
  }
});
