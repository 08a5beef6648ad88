// Classes for `on`. They go by the marks that three puts on its values, so they match any copy of it.
// Each test is written out, since V8 would be slow to read a mark whose name is in a variable.

type Marked = Record<string, unknown>;

export class Vector3 {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isVector3 === true;
}

export class Vector2 {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isVector2 === true;
}

export class Vector4 {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isVector4 === true;
}

export class Color {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isColor === true;
}

export class Matrix4 {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isMatrix4 === true;
}

export class Matrix3 {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isMatrix3 === true;
}

export class Matrix2 {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isMatrix2 === true;
}

export class Quaternion {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isQuaternion === true;
}

export class Euler {
  static [Symbol.hasInstance] = (value: Marked): value is any => value.isEuler === true;
}
