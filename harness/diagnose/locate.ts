// Where no suspect holds, finds the places whose sources make an error of the same shape.
import { type Contrast, joined } from "./contrast.js";
import type { Lab, Vector } from "./lab.js";
import { cancel } from "./least-squares.js";
import type { Lineup } from "./lineup.js";
import { placesOf } from "./suspects/places.js";
import type { Lead } from "./wording.js";

/** A side fits if it leaves less than the first share of the error; a region is beside it within the second of the domain. */
const [SIDE_FITS, BESIDE] = [0.1, 0.15];

export async function locate(lab: Lab, lineup: Lineup, probing: Contrast, finest: Contrast): Promise<Lead[]> {
  const { domain } = lab;
  const places = placesOf(lineup.scene, probing.finest.size);
  const suspects = lineup.admit([...new Set(places.flatMap((place) => place.suspects))]);
  const responses = await lineup.responses([probing.finest], suspects);
  const error = lab.blurred((await lineup.errorOf(finest)) as Vector);
  const fits = places.flatMap((place): Lead[] => {
    const known = place.suspects.flatMap(({ key }) => responses.get(key) ?? []);
    if (known.length < place.suspects.length) return [];
    const columns = known.map((fields) => lab.blurred(joined(fields)));
    const { amounts, residual, rank } = cancel(columns, error, 0.02);
    // Neighbouring sources are much alike, so each adds little freedom.
    return [{ meanings: [place.meaning(amounts)], residual, freedom: Math.sqrt(rank), solutions: 1 }];
  });
  // A region beside a side can pose as that side's condition, which is the likelier.
  const sides = domain.sides.filter((side) =>
    fits.some(
      ({ meanings: [{ identity }], residual }) =>
        identity === `boundary at ${domain.nameOf(side)}` && residual < SIDE_FITS,
    ),
  );
  const isPosing = ({ meanings: [{ cause, at = [] }] }: Lead): boolean =>
    cause === "local" &&
    sides.some(
      (side) => Math.abs(at[side.axis] - domain.middleOf(side)[side.axis]) < BESIDE * domain.length(side.axis),
    );
  return fits.filter((lead) => !isPosing(lead));
}
