import type { Field } from "../../kernels/core/field/field.js";
import type { Picture, View } from "./view.js";

export type { Picture, View } from "./view.js";

export declare class Renderer {
  draw(field: Field, view: View): Promise<Picture>;
  close(): Promise<void>;
}
