package dev.riskset.registry.relative;

import dev.riskset.registry.RelativeSurvival;

/**
 * The estimators within one interval of follow-up. Each gives a factor: the survival through the interval of those
 * alive at its start.
 *
 * <p>The interval has width k, d deaths, y person-years and d* expected deaths. For a patient, λ is the death rate of
 * like people in the general population, and S* their survival since the origin. Σ runs over the patients, and ∫ over
 * the interval. All but the actuarial method take the hazard as constant within the interval. R's
 * {@code relsurv::rs.surv} works in continuous time, so agrees more closely the shorter the intervals are.
 *
 * @param index the interval's place in {@code sums}
 */
record RelativeInterval(RelativeSurvival.Method method, RelativeSums sums, int index, double width) {
    /** The interval's three factors. But for Pohar Perme's, the relative one is observed/expected: Lee &amp; Wang (4.3.2). */
    RelativeStep.Factors factors() {
        double observed = observed();
        double expected = expected();
        return new RelativeStep.Factors(
                observed, expected, method == RelativeSurvival.Method.POHAR_PERME ? poharPerme() : observed / expected);
    }

    /** Observed survival, exp(−kd/y). The actuarial method has 1 − d/n, for n of {@link #effectiveSize}. */
    double observed() {
        return method == RelativeSurvival.Method.ACTUARIAL
                ? Math.max(0, 1 - deaths() / effectiveSize())
                : Math.exp(-width * deaths() / exposure());
    }

    /**
     * Expected survival, of which Pohar Perme's method has none.
     *
     * <ul>
     * <li>Ederer II (Ederer and Heise 1959): exp(−k·d* / y).
     * <li>Ederer I (Ederer, Axtell and Cutler 1961): the mean S* of all patients at the interval's end, whenever they
     *     left, over that at its start.
     * <li>Hakulinen (1982): exp(−k·Σ∫λS* / Σ∫S*), where the dead count for as long as they could have been followed.
     * <li>Actuarial: the mean, over those at risk at the start, of their expected survival through the whole interval:
     *     Lee &amp; Wang (4.3.1).
     * </ul>
     */
    private double expected() {
        return switch (method) {
            case POHAR_PERME -> Double.NaN;
            case EDERER2 -> Math.exp(-width * sum(RelativeSums.EXPECTED) / exposure());
            case EDERER1 ->
                sum(RelativeSums.SURVIVAL)
                        / (index == 0 ? sums.patients() : sums.get(index - 1, RelativeSums.SURVIVAL));
            case HAKULINEN ->
                Math.exp(-width * sum(RelativeSums.WEIGHTED_EXPECTED) / sum(RelativeSums.WEIGHTED_EXPOSURE));
            case ACTUARIAL -> sum(RelativeSums.SURVIVAL) / sum(RelativeSums.AT_RISK);
        };
    }

    /**
     * Net survival by Pohar Perme, Stare and Estève (2012): exp(−k·(Σ W at the deaths − Σ∫λW)/Y), with Y = Σ∫W. The
     * weight is W = 1/S*, and the integrals cover the time at risk. {@link RelativeWalk} forms these sums.
     */
    private double poharPerme() {
        return Math.exp(-width
                * (sum(RelativeSums.WEIGHTED_EVENTS) - sum(RelativeSums.WEIGHTED_EXPECTED))
                / sum(RelativeSums.WEIGHTED_EXPOSURE));
    }

    /**
     * What the interval adds to the variance of log relative survival, with expected survival taken as known. It is
     * k²·(Σ W² at the deaths)/Y² for Pohar Perme, Greenwood's d/(n(n − d)) of Lee &amp; Wang (4.2.11) for the actuarial
     * method, and k²d/y² for the others.
     */
    double logVariance() {
        double squared = sum(RelativeSums.SQUARED_WEIGHTS);
        if (method == RelativeSurvival.Method.ACTUARIAL) {
            return squared / (effectiveSize() * (effectiveSize() - deaths()));
        }
        double years = method == RelativeSurvival.Method.POHAR_PERME ? sum(RelativeSums.WEIGHTED_EXPOSURE) : exposure();
        return squared * Math.pow(width / years, 2);
    }

    /** The years lived in it per patient alive at its start, for the observed factor p: (1 − p)·y/d, or k if d = 0. */
    private double yearsLived() {
        return deaths() > 0 ? (1 - observed()) * exposure() / deaths() : width;
    }

    /**
     * The share of those alive at its start who die of other causes: the years lived times d* / y. For d &gt; 0 that is
     * (1 − p)·d* / d, whose slope in d is −(p′ + (1 − p)/d)·d* / d.
     */
    CrudeProbability.Share fromOthers() {
        double expected = sum(RelativeSums.EXPECTED);
        // With few deaths among very many, 1 − p would lose the digits that this difference needs.
        double dying = method == RelativeSurvival.Method.ACTUARIAL
                ? deaths() / effectiveSize()
                : -Math.expm1(-width * deaths() / exposure());
        return new CrudeProbability.Share(
                yearsLived() * expected / exposure(),
                deaths() > 0 ? -(observedSlope() + dying / deaths()) * expected / deaths() : 0);
    }

    /** The share who die of the disease: the years lived times (d − d*)/y, which is the rest of 1 − p. */
    CrudeProbability.Share fromDisease() {
        return new CrudeProbability.Share(
                yearsLived() * (deaths() - sum(RelativeSums.EXPECTED)) / exposure(),
                -observedSlope() - fromOthers().slope());
    }

    /** p′, the slope of the observed factor in d: −kp/y, or −1/n for the actuarial method. */
    double observedSlope() {
        return method == RelativeSurvival.Method.ACTUARIAL ? -1 / effectiveSize() : -width * observed() / exposure();
    }

    /** The variance of d: Poisson's d, or the binomial d(1 − d/n) for the actuarial method. */
    double deathsVariance() {
        return sum(RelativeSums.SQUARED_EVENTS) * (method == RelativeSurvival.Method.ACTUARIAL ? observed() : 1);
    }

    double exposure() {
        return sum(RelativeSums.EXPOSURE);
    }

    private double deaths() {
        return sum(RelativeSums.EVENTS);
    }

    /** n: those at risk at the start, less half of those censored in the interval. */
    private double effectiveSize() {
        return sum(RelativeSums.AT_RISK) - sum(RelativeSums.CENSORED) / 2;
    }

    private double sum(int measure) {
        return sums.get(index, measure);
    }
}
