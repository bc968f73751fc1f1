import { BUNDLE_RECORDS } from "./bundle-records.js";
import { PACKET_RECORDS } from "./packet-records.js";
import { SCENE_RECORDS } from "./scene-records.js";
import { WORK_RECORDS } from "./work-records.js";

export const RECORDS = { ...SCENE_RECORDS, ...BUNDLE_RECORDS, ...PACKET_RECORDS, ...WORK_RECORDS } as const;

export type RecordName = keyof typeof RECORDS;
export type Scalar = "real" | "float" | "int" | "uint";
export type FieldName<Name extends RecordName> = keyof (typeof RECORDS)[Name] & string;

/** A record as a JavaScript object. */
export type Values<Name extends RecordName> = {
  readonly [Key in FieldName<Name>]: (typeof RECORDS)[Name][Key] extends RecordName
    ? Values<(typeof RECORDS)[Name][Key]>
    : number;
};

export interface Field {
  readonly name: string;
  readonly offset: number;
  /** An address is a `uint`. */
  readonly type: Scalar | RecordName;
  readonly pointsTo?: RecordName;
  /** Set for an array. */
  readonly length?: number;
}

interface Layout {
  readonly size: number;
  readonly alignment: number;
  readonly fields: readonly Field[];
}

const SCALAR_SIZES: Readonly<Record<Scalar, number>> = { real: 8, float: 4, int: 4, uint: 4 };

/** A leaf keeps its flag and count in the low four bits of these records' addresses. */
const LEAF_RECORDS: readonly RecordName[] = ["Placement", "Face"];

export function isScalar(type: string): type is Scalar {
  return type in SCALAR_SIZES;
}

export function sizeOf(type: Scalar | RecordName): number {
  return isScalar(type) ? SCALAR_SIZES[type] : layoutOf(type).size;
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

const layouts = new Map<RecordName, Layout>();

/** Where each field lies: in order, each aligned to its size, as in a C struct. */
export function layoutOf(record: RecordName): Layout {
  const known = layouts.get(record);
  if (known) return known;
  let size = 0;
  let alignment = LEAF_RECORDS.includes(record) ? 16 : 4;
  const fields = Object.entries(RECORDS[record]).map(([name, declared]: [string, string]): Field => {
    const field = parseType(declared);
    const own = isScalar(field.type) ? sizeOf(field.type) : layoutOf(field.type).alignment;
    const isVector = declared === "float[4]" || declared === "real[2]";
    const step = isVector ? 16 : own;
    const offset = roundUp(size, step);
    size = offset + sizeOf(field.type) * (field.length ?? 1);
    alignment = Math.max(alignment, step);
    return { name, offset, ...field };
  });
  const layout = { size: roundUp(size, alignment), alignment, fields };
  layouts.set(record, layout);
  return layout;
}

function parseType(declared: string): Omit<Field, "name" | "offset"> {
  if (declared.startsWith("*")) return { type: "uint", pointsTo: declared.slice(1) as RecordName };
  const [type, length] = declared.split("[");
  return { type: type as Field["type"], length: length ? parseInt(length) : undefined };
}

export function offsetOf<Name extends RecordName>(record: Name, field: FieldName<Name>): number {
  return layoutOf(record).fields.filter(({ name }) => name === field)[0].offset;
}
