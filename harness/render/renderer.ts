import { isInputError } from "../../kernels/core/errors.js";
import type { Field } from "../../kernels/core/field/field.js";
import { withCells } from "../measure/point-grid.js";
import { drawColourMap } from "./colour-map.js";
import { drawCurve } from "./curve.js";
import { FallbackHost, type HostName } from "./hosts/fallback.js";
import { subjectOf } from "./subject.js";
import type { Picture, View } from "./view.js";

export type { Picture, View } from "./view.js";

/** Arrays on a grid are drawn as a surface, and any other bare points as dots. */
function drawable(field: Field): Field {
  if (!field.grid) return field;
  try {
    return withCells(field, "a picture", field.grid.placement ? undefined : "nodes");
  } catch (error) {
    if (isInputError(error)) return field;
    throw error;
  }
}

/** Draws fields with WebGL2. The first draw starts a host, which runs until `close`. */
export class Renderer {
  private readonly webgl: FallbackHost;
  private queue: Promise<unknown> = Promise.resolve();

  /** `host` overrides PLUMBLINE_WEBGL. */
  constructor({ host }: { readonly host?: HostName } = {}) {
    this.webgl = new FallbackHost(host);
  }

  /** The host that is running. */
  get host(): HostName | undefined {
    return this.webgl.name;
  }

  draw(field: Field, view: View): Promise<Picture> {
    return this.inTurn(() => {
      const subject = subjectOf(drawable(field), view);
      return subject.curve ? drawCurve(subject, this.webgl) : drawColourMap(subject, this.webgl);
    });
  }

  /** Waits for the draws already asked for. */
  close(): Promise<void> {
    return this.inTurn(() => this.webgl.close());
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
