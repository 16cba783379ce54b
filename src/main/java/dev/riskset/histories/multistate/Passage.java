package dev.riskset.histories.multistate;

import java.io.Serializable;

/**
 * What a stretch of time does to an {@link Occupation}: v ← v·L and W ← L′WL + N. Stretches are worked out apart and
 * then joined. L does not depend on v, but N does, so they take a pass each.
 *
 * @param map L; it has no rows if no time passes
 * @param noise N
 */
record Passage(double[][] map, double[][] noise) implements Serializable {
    static final Passage NONE = new Passage(new double[0][], new double[0][]);

    /** This stretch, and then the next. */
    Passage then(Passage next) {
        return map.length == 0
                ? next
                : next.map.length == 0
                        ? this
                        : new Passage(SmallMatrices.product(map, next.map), next.covariance(noise));
    }

    /** The v that follows an earlier one, which may be returned itself. */
    double[] mean(double[] earlier) {
        return map.length == 0 ? earlier : SmallMatrices.product(new double[][] {earlier}, map)[0];
    }

    /** The same for W. */
    double[][] covariance(double[][] earlier) {
        return map.length == 0
                ? earlier
                : SmallMatrices.sum(
                        1,
                        SmallMatrices.product(SmallMatrices.transposed(map), SmallMatrices.product(earlier, map)),
                        noise);
    }
}
