/**
 * The fitted constants of the adaptive method. The accuracy benchmark moves each by a quarter, and
 * prints what that costs.
 */
export const FITTED = {
  /** Fewer neighbours make every flux noisier, and more blur small clusters and cost time. */
  neighbors: 22,
  /** A spacing this many times the usual one is a gap. Chance gives one in about e⁷ spacings. */
  gap: 7,
  /** Fluxes fall as σ to this power, faster than density in a plane, so valleys are barriers. */
  densityPower: 2.8,
  /** Tiles are watched for this many steps. A longer watch favours fewer and broader clusters. */
  steps: 7,
  /** Flatness is the overlap of links to this power. Chance dips fade as quickly with the dimension. */
  flatnessPower: 5,
  /** The standard errors of dip that chance gives in many dimensions, where all borders are broad. */
  chance: 0.95,
  /** What chance adds in the plane, for each e-fold of places where a dip might have been. */
  chanceInPlane: 1.28,
  /** The depth that a border in the plane gains by winding between items. It is not counted. */
  crack: 0.6,
  /** Once the data is known to have clusters, a barrier this high is more likely real than not. */
  doubtful: 0.47,
  /** A barrier this high is as good as isolation, and being higher still says nothing more. */
  certain: 20,
};
