// The dialects for libraries, against those libraries' own types.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { matrix } from "../helpers/long.js";
import { ROOT } from "../helpers/process.js";
import { NATIVE, STRICT, VERSIONS, check, errorsIn, project } from "./projects.js";

const IS = `declare function is<Wanted>(): <Got extends Wanted>(value: Got, ...proof: 0 extends 1 & Got ? [never] : []) => void;`;

const temporal = (from) => `"use dialect temporal";
  import { Temporal } from "${from}"; ${IS}
  declare const date: Temporal.PlainDate, time: Temporal.PlainTime, span: Temporal.Duration;
  is<Temporal.PlainDate>()(date + span - { days: 3 });
  is<Temporal.Duration>()(-(date - date) + span);
  is<boolean>()(date < date && time != time && span >= { hours: 1 });
  is<Temporal.Duration>()(2 * span * 3);
  span * span; // wrong
  let later = time; later += span;
  date + date; // wrong
  date + { day: 3 }; // wrong
  date - time; // wrong
  date < time; // wrong
  -date; // wrong`;

const FILES = {
  "three.ts": `"use dialect three";
    import { Color, Matrix3, Matrix4, Mesh, Quaternion, Vector2, Vector3 } from "three"; ${IS}
    declare const v: Vector3, flat: Vector2, m: Matrix4, q: Quaternion, mesh: Mesh;
    is<Vector3>()(m * m * (q * q * -v + 2 * v / v));
    is<Vector2>()(new Matrix3() * flat / 2);
    is<Color>()(new Color() * 0.5 + new Color());
    is<Matrix4>()(2 * m);
    if (v == v && q != q) mesh.position += v * 2;
    mesh.quaternion *= q;
    v + 1; // wrong
    v + flat; // wrong
    v * m; // wrong
    m * flat; // wrong
    v < v; // wrong
    mesh.position += flat; // wrong`,
  "tsl.ts": `"use dialect tsl";
    import { If, float, int, uv, vec3, vec4 } from "three/tsl";
    import { Vector3, type Node } from "three/webgpu"; ${IS}
    const sum = float(0).toVar();
    is<Node<"float">>()((1 - uv().x) ** 2 % 3);
    is<Node<"vec3">>()(-(sum * vec3(1)) / 2);
    is<Node<"int">>()(~(int(1) << 2) & 3);
    If(sum != 0.5, () => { sum *= 2 * uv().y; });
    vec4(sum + 1);
    const flat: Node<"vec2"> = sum * 2; // wrong
    if (sum > 1) sum += 1; // wrong
    sum >>> 1; // wrong
    is<Node<"bool">>()(~((sum > 0) & (sum < 2) | true ^ (sum == 1)) == true);
    is<Node<"bvec2">>()(~(uv() > 0));
    is<Node<"vec3">>()(vec3(1) * (new Vector3() * 2 + new Vector3()));
    If((sum > 0) & ~(sum > 2), () => { const isOn = (sum > 1).toVar(); isOn |= sum < 0; });
    sum * "2"; // wrong`,
  "pythonic.ts": `"use dialect pythonic"; ${IS}
    declare const ages: Map<string, number>, names: Set<string>;
    is<Set<string>>()(ages.keys() & names | ages.keys() - ages.keys());
    is<boolean>()("a" in ages.keys() && 1 in ages.values() && ages.keys() <= names);
    ages.keys() > 1; // wrong
    new Date() + 1; // wrong`,
  "decimals.ts": `"use dialect money";
    import Big from "big.js"; import { BigNumber } from "bignumber.js"; import { Decimal } from "decimal.js"; ${IS}
    declare const price: Big, rate: Decimal, fee: BigNumber;
    is<number>()((price * 2 + rate / fee).round(2));
    is<boolean>()(price > 100 && -rate <= fee);
    const kept: Big = price * 2; // wrong`,
  "polyfill.ts": temporal("temporal-polyfill"),
  "js-temporal.ts": temporal("@js-temporal/polyfill"),
};

const WRONG = Object.entries(FILES).flatMap(([name, text]) =>
  text.split("\n").flatMap((line, i) => (line.endsWith("// wrong") ? `${name}:${i + 1}` : [])),
);

t.jobs = 2;
for (const version of matrix(VERSIONS, [NATIVE])) {
  t.test(`TypeScript ${version}`, async (t) => {
    const dir = project(version, { ...FILES, "tsconfig.json": { compilerOptions: STRICT } });
    for (const name of [
      "three",
      "@types",
      "temporal-polyfill",
      "@js-temporal",
      "big.js",
      "bignumber.js",
      "decimal.js",
    ])
      symlinkSync(join(ROOT, "node_modules", name), join(dir, "node_modules", name), "junction");
    const { stdout } = await check(dir);
    const places = new Set(errorsIn(stdout).map(({ file, line }) => `${file}:${line}`));
    t.strictSame(places, new Set(WRONG), "the wrong lines, and no others", { stdout });
  });
}
