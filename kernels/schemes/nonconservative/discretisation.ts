// The mesh, the basis (14), and the data of a run.
import { modalBasis } from "../../core/cells/basis.js";
import { projectState } from "../../core/dg/modal/functions.js";
import { givenState, mirror } from "../../core/dg/modal/ghosts.js";
import { type Ghost, ModalOperator } from "../../core/dg/modal/operator.js";
import { InputError } from "../../core/errors.js";
import { boxMesh } from "../../core/mesh/box.js";
import { type Mesh, moveMesh } from "../../core/mesh/mesh.js";
import type { Inputs } from "../../core/solver.js";
import { type Model, readFlux, readModel } from "./models.js";

/** A line, or with `ny` a channel about y = 0 whose width is the function `width`. */
function readMesh(inputs: Inputs): Mesh {
  const across = inputs.integer("ny", { min: 0 });
  const left = inputs.number("left");
  const box = boxMesh({
    cells: [inputs.integer("n", { min: 1 }) * inputs.integer("finer", { min: 1 }), ...(across > 0 ? [across] : [])],
    lower: [left, -0.5],
    upper: [inputs.number("right", { above: left }), 0.5],
    periodic: [inputs.text("ends") === "periodic"],
    distortion: inputs.number("distortion", { min: 0, max: 0.99 }),
  });
  const width = inputs.optionalFunction("width");
  return width ? moveMesh(box, (x, y) => [x, y * width(x)]) : box;
}

export class Discretisation {
  readonly model: Model;
  readonly operator: ModalOperator;
  readonly u: Float64Array;
  private readonly mesh: Mesh;

  constructor(private readonly inputs: Inputs) {
    this.mesh = inputs.optionalMesh("mesh") ?? readMesh(inputs);
    this.model = readModel(inputs, this.mesh.dimension);
    const { system } = this.model;
    const p = inputs.integer("p", { min: 1, max: 3 });
    const inTime = inputs.choice("method", ["space", "space-time"]) === "space-time";
    const moves = inputs.optionalFunction("displacement") !== undefined;
    if (moves && !inTime) throw new InputError("only the space-time method moves its mesh");
    // Total degree p, as in the paper. A flow without inertia then loses half an order, unless its slopes vary in time too.
    const simplex = this.mesh.dimension === 1 ? "line" : "triangle";
    const time = Array.from({ length: p }, (_, k) =>
      inputs.flag("timeInSlopes") ? Infinity : modalBasis(simplex, p - 1 - k, "P").size,
    );
    this.operator = new ModalOperator({
      system,
      flux: readFlux(inputs, this.model),
      mesh: { ...this.mesh, points: this.pointsAt(0) ?? this.mesh.points },
      moves,
      // On a quadrilateral, only the whole of Q_p holds the polynomials of degree p in x and y.
      basisOf: (own) => modalBasis(own, p, own === "quadrilateral" ? "Q" : "P"),
      time: inTime ? time : undefined,
      points: p + 1,
      // The same space. In an endless slab, this basis spares the pseudo-time steps a detour through its time slopes.
      centred: inputs.flag("steady"),
      boundary: (name) => this.ghostAt(name),
      forcing: system.variables.map((name) => inputs.optionalFunction(`f_${name}`)),
    });
    const initial = system.variables.map((name) => [
      name,
      inputs.optionalFunction(`initial_${name}`) ?? inputs.function(name),
    ]);
    this.u = projectState(this.operator, Object.fromEntries(initial));
  }

  /** Undefined on a fixed mesh. */
  pointsAt(time: number): Float64Array | undefined {
    const displacement = this.inputs.optionalFunction("displacement");
    return displacement && moveMesh(this.mesh, (x, y, z) => [x + displacement(x, y, z, time), y]).points;
  }

  /** `given` takes functions such as `left_hu`, and extrapolates the rest. In 2D, a boundary without any is a wall. */
  private ghostAt(boundary: string): Ghost {
    const { inputs } = this;
    const { variables, dimension } = this.model.system;
    const prefix = inputs.pick("ends", {
      periodic: `${boundary}_`,
      given: `${boundary}_`,
      initial: "initial_",
      exact: "",
    });
    const data = variables.map((name) => inputs.optionalFunction(prefix + name));
    return dimension > 1 && !data.some(Boolean) ? mirror(dimension, variables.indexOf("hu")) : givenState(data);
  }
}
