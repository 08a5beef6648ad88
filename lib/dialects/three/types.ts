// The types go by three's marks too, so they need no copy of its own types.
import type { OperatorTable } from "../../runtime/api.js";

type Vector2 = { readonly isVector2: true };
type Vector3 = { readonly isVector3: true };
type Vector4 = { readonly isVector4: true };
type Color = { readonly isColor: true };
type Matrix2 = { readonly isMatrix2: true };
type Matrix3 = { readonly isMatrix3: true };
/** Its mark is missing from three's types. */
type Matrix4 = { elements: unknown; makePerspective: Function };
type Quaternion = { readonly isQuaternion: true };
type Euler = { readonly isEuler: true };

type Vector = Vector2 | Vector3 | Vector4;
type Scaled = Vector | Color | Matrix3 | Matrix4;

export type Value = Scaled | Matrix2 | Quaternion | Euler;

/** The right operand's kind is written out, since an in-place handler keeps no type parameter. */
type Alike<Kind> = <T extends Kind>(left: T, right: Kind) => T;
type Quotients = [Alike<Vector3>, Alike<Vector2>, Alike<Vector4>];
type Sums = [...Quotients, Alike<Color>];
type Products = [...Sums, Alike<Matrix4>, Alike<Matrix3>, Alike<Quaternion>];
type ByNumber<Kind> = <T extends Kind>(left: T, right: number) => T;
type Applies<Left, Kind> = <T extends Kind>(left: Left, right: T) => T;
type Equals<Kinds> = { [I in keyof Kinds]: (left: Kinds[I], right: Kinds[I]) => boolean };

interface Handlers {
  "+": Sums;
  "-": Sums;
  "*": [
    ByNumber<Scaled>,
    Applies<number, Scaled>,
    ...Products,
    Applies<Matrix4, Vector3 | Vector4>,
    Applies<Matrix3, Vector2 | Vector3 | Color>,
    Applies<Quaternion, Vector3>,
  ];
  "/": [ByNumber<Vector | Color>, ...Quotients];
  "-x": <T extends Vector | Color>(operand: T) => T;
  "==": Equals<[Vector3, Vector2, Vector4, Color, Matrix4, Matrix3, Quaternion, Euler]>;
  "+=": Sums;
  "-=": Sums;
  "*=": [ByNumber<Scaled>, ...Products];
  "/=": Handlers["/"];
}

export type Table = OperatorTable<Handlers, Value, true>;
