// The discrete flow: its operator (6), its unknowns, and the two things that watch them, the stress switch and the limiter.
import { modalBasis } from "../../core/cells/basis.js";
import { Detector } from "../../core/dg/modal/detector.js";
import { fieldOf, projectState } from "../../core/dg/modal/functions.js";
import { givenState, mirror } from "../../core/dg/modal/ghosts.js";
import { type Ghost, ModalOperator } from "../../core/dg/modal/operator.js";
import { Planes } from "../../core/dg/modal/planes.js";
import { InputError } from "../../core/errors.js";
import type { Field } from "../../core/field/field.js";
import type { PointFunction } from "../../core/formula/compile.js";
import type { Inputs } from "../../core/solver.js";
import { suggest } from "../../core/suggest.js";
import { earthPressure, type Material, radians, readMaterial, shearStress } from "./closures.js";
import { readMesh } from "./domain.js";
import { componentsOf, fluxOf, MISPRINTS, PAPER_SPEEDS, TwoPhase, WIDE_SPEEDS } from "./model.js";
import { WenoLimiter } from "./weno.js";

const DETECTED = ["h", "alpha"];
const DERIVED = {
  surface: "h + b",
  momentum: "solid*v_x + rho*fluid*u_x",
  slip: "norm(u - v)",
  speed: "max(norm(u), norm(v))",
  phi_11: "k",
  phi_12: "phi12",
  phi_21: "phi21",
  froude: "norm(solid*v + rho*fluid*u)/(solid + rho*fluid)/sqrt(weight*h)",
};

/** A boundary with functions such as `left_h` takes them and extrapolates the rest; any other is `open`, or a wall (18). */
function ghostsOf(
  inputs: Inputs,
  { variables, dimension }: TwoPhase,
  names: ReadonlySet<string>,
): (name: string) => Ghost {
  const open = inputs
    .text("open")
    .split(/\s*,\s*/)
    .filter(Boolean);
  const unknown = open.find((name) => !names.has(name));
  if (unknown) throw new InputError(`the open boundary "${unknown}" is not in the mesh${suggest(unknown, names)}`);
  return (boundary) => {
    const data = variables.map((name) => inputs.optionalFunction(`${boundary}_${name}`));
    return data.some(Boolean) || open.includes(boundary) ? givenState(data) : mirror(dimension, 2, 2 + dimension);
  };
}

export class Flow {
  readonly operator: ModalOperator;
  readonly u: Float64Array;
  /** The cells where (16) exceeded the threshold, at the last `detect`. */
  readonly marked: number[] = [];
  private readonly material: Material;
  private readonly planes: Planes;
  private readonly limiter?: WenoLimiter;
  private readonly detector: Detector;
  private readonly indicator: Float64Array;
  private readonly threshold: number;

  constructor(inputs: Inputs) {
    const mesh = readMesh(inputs);
    const { dimension } = mesh;
    const initial = (name: string): PointFunction | undefined =>
      inputs.optionalFunction(`initial_${name}`) ?? inputs.optionalFunction(name);
    const [g, theta, bed] = [inputs.number("g", { above: 0 }), inputs.optionalFunction("theta"), initial("b")];
    const misprint = inputs.choice("misprint", MISPRINTS);
    this.material = readMaterial(inputs);
    const system = new TwoPhase({
      dimension,
      constants: { ...this.material.constants, ...(theta ? {} : { g1: 0, g3: g }) },
      bed: bed ? (dimension === 1 ? "unknown" : "fixed") : "flat",
      misprint,
    });
    const equations = ["fluid", "solid", ...["v", "u"].flatMap((name) => componentsOf(name, dimension))];
    this.operator = new ModalOperator({
      system,
      flux: fluxOf(system, inputs.pick("waves", { paper: PAPER_SPEEDS, wide: WIDE_SPEEDS })),
      mesh,
      basisOf: (shape) => modalBasis(shape, 1, "P"),
      time: inputs.choice("method", ["space", "space-time"]) === "space-time" ? [1] : undefined,
      centred: true,
      boundary: ghostsOf(inputs, system, new Set(mesh.faces.flatMap(({ boundary }) => boundary ?? []))),
      forcing: equations.map((name) => inputs.optionalFunction(`f_${name}`)),
    });
    const data = Object.fromEntries(
      system.variables.map((name) => [name, initial(name) ?? inputs.function(`initial_${name}`)]),
    );
    if (bed) data.b = bed;
    if (theta) {
      data.g1 = (x, y) => g * Math.sin(radians(theta(x, y, 0, 0)));
      data.g3 = (x, y) => g * Math.cos(radians(theta(x, y, 0, 0)));
    }
    this.u = projectState(this.operator, data);
    this.planes = new Planes(this.operator);
    this.detector = new Detector(this.operator);
    this.indicator = new Float64Array(mesh.cells.length);
    this.threshold = inputs.number("threshold");
    const candidates = inputs.choice("limiter", ["none", "LO", "LHO"]);
    if (candidates !== "none")
      this.limiter = new WenoLimiter(this.operator, this.planes, {
        gamma: inputs.number("gamma", { above: 0 }),
        hermite: candidates === "LHO",
        printedHermite: misprint === "hermite",
      });
    this.switchStresses();
  }

  /** Sets φ in each cell from the mean gradient of v there. */
  switchStresses(): void {
    if (!this.material.switched) return;
    const { u, planes, operator } = this;
    const { grains } = this.material;
    const { coefficients, system } = operator;
    const { block, coefficientBlock, modes } = operator.layout;
    const count = modes.list.length;
    const [k, phi12, phi21] = ["k", "phi12", "phi21"].map(
      (name) => count * (system.state.indexOf(name) - system.variables.length),
    );
    const isPlane = system.dimension === 2;
    for (let cell = 0, at = 0; cell < this.indicator.length; cell++, at += coefficientBlock) {
      const vx = cell * block + 2 * count;
      const vy = vx + count;
      const pressure = earthPressure(
        grains,
        planes.slope(u, vx, cell, 0) + (isPlane ? planes.slope(u, vy, cell, 1) : 0),
      );
      coefficients[at + k] = pressure;
      if (!isPlane) continue;
      coefficients[at + phi12] = shearStress(grains, pressure, planes.slope(u, vx, cell, 1));
      coefficients[at + phi21] = shearStress(grains, pressure, planes.slope(u, vy, cell, 0));
    }
  }

  /** (16). With the slab before, the cell's faces in time count too. */
  detect(previous?: Float64Array): void {
    const { indicator, marked, threshold } = this;
    this.detector.measure(indicator, this.u, DETECTED, previous);
    marked.length = 0;
    for (let cell = 0; cell < indicator.length; cell++) if (indicator[cell] > threshold) marked.push(cell);
  }

  /** Limits all but the bed in the marked cells. Returns false if there is no limiter. */
  limit(): boolean {
    for (let v = 0; v < 2 + 2 * this.operator.system.dimension; v++) this.limiter?.apply(this.u, v, this.marked);
    return this.limiter !== undefined;
  }

  field(time: number): Field {
    const field = fieldOf(this.operator, this.u, time, DERIVED);
    const data = new Float64Array(this.indicator.length);
    for (const cell of this.marked) data[cell] = 1;
    return { ...field, arrays: { ...field.arrays, marked: { location: "cell", components: 1, data } } };
  }
}
