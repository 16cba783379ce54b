package dev.riskset.regression.profile;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Finds the nearest value on one side of the estimate at which a profile is z²/2 below its top. The result is infinite if
 * it never falls so far, and NaN if the search fails.
 *
 * @param error the standard error; NaN if the estimate is infinite
 * @param side −1 or 1
 * @param ends whether the model allows only a finite stretch on this side
 */
record LimitSearch(Profile profile, double z, double error, int side, boolean ends) {
    private static final int MOST_NEWTON_STEPS = 12;
    private static final int MOST_STEPS = 100;
    private static final int MOST_BRANCHES = 5;

    /** A step out of the model costs one of these, and a climb that fails costs five. */
    private static final int PATIENCE = 30;

    /** A miss of this share of the fall is left to a last Newton step, which squares it. */
    private static final double CLOSE = 2e-5;

    /** In standard errors or units: a profile that is level this far out stays so. */
    private static final double FAR = 30;

    /** Other maxima over the remaining parameters may lie higher at a crossing, and the search then goes on from there. */
    double limit() {
        OptionalDouble quick = byNewton();
        double limit = quick.orElseGet(() -> walk(profile.top()));
        for (int branch = 0; branch < MOST_BRANCHES; branch++) {
            Optional<Summit> higher = !Double.isFinite(limit)
                    ? Optional.empty()
                    : profile.elsewhere(limit, quick.isEmpty())
                            .filter(other -> other.height() > target() + tolerance() / 100);
            if (higher.isEmpty()) {
                return limit;
            }
            limit = walk(higher.get());
        }
        return Double.NaN;
    }

    /**
     * Venzon and Moolgavkar's steps from Wald's limit. Each goes to where the local parabola crosses the target, and so moves
     * all parameters for one evaluation. They could pass over a dip, so they are trusted only while the profile is concave,
     * and its crossing about as far and as steep as Wald's.
     */
    private OptionalDouble byNewton() {
        Optional<Parabola> near = profile.parabola(profile.top());
        double value = estimate() + side * z * error;
        for (int step = 0; step < MOST_NEWTON_STEPS && near.isPresent(); step++) {
            double reach = distance(value) / (z * error);
            if (!(reach > 0.4 && reach < 2.5)) {
                break;
            }
            near = profile.parabola(near.get().summitAt(value))
                    .filter(found -> found.curvature() > 0 && side * found.slope() < 0);
            if (near.isPresent()) {
                Parabola found = near.get();
                value = found.crossing(target());
                if (Math.abs(found.height() - target()) <= tolerance() && found.rise() <= Summit.NEGLIGIBLE) {
                    double steepness = Math.abs(found.slope()) * distance(value) / (z * z);
                    return steepness > 0.55 && steepness < 2 ? OptionalDouble.of(value) : OptionalDouble.empty();
                }
            }
        }
        return OptionalDouble.empty();
    }

    /** Follows the profile outward. A step is at most twice the last, and meant to cover a quarter of z. */
    private double walk(Summit start) {
        Summit inside = start;
        double scale = Double.isNaN(error) ? profile.unit() : error;
        double step = Math.min(profile.unit(), z * scale / 4);
        // An infinite estimate is level on both sides at first, so the walk must get well past the model without
        // effects.
        double far = FAR * scale + 2 * Math.max(0, distance(profile.home()));
        boolean level = false;
        for (int steps = 0, trouble = 0; steps < MOST_STEPS && trouble < PATIENCE; steps++) {
            double value = profile.value(inside) + side * step;
            Summit next = profile.follow(inside, value);
            if (next.height() < target()) {
                next = profile.elsewhere(value, true).map(next::or).orElse(next);
            }
            if (next.height() >= target()) {
                level = Math.abs(next.height() - inside.height()) / step * distance(value)
                        < (next.height() - target()) / 100;
                if (level && distance(value) > far) {
                    return side * Double.POSITIVE_INFINITY;
                }
                inside = next;
                step = Math.min(2 * step, z / 4 * Math.max(z / 4, root(next)) / Math.abs(profile.slope(next)));
            } else if (next.reached()) {
                return between(inside, next);
            } else {
                trouble += next.evaluation().isFinite() ? 5 : 1;
                step /= 2;
            }
        }
        double last = profile.value(inside);
        boolean never = ends
                ? Math.abs(last) < 1e-4 * distance(last)
                : level && distance(last) > Math.max(scale, distance(profile.home()));
        return never ? side * Double.POSITIVE_INFINITY : Double.NaN;
    }

    /** Newton's steps on the {@link #root}, which is nearly straight. One that would leave the bracket halves it instead. */
    private double between(Summit above, Summit below) {
        Summit inside = above;
        Summit latest = below;
        double outside = profile.value(below);
        for (int steps = 0; steps < MOST_STEPS && (latest.reached() || latest.height() >= target()); steps++) {
            double value = profile.value(latest) + (root(latest) - z) * root(latest) / profile.slope(latest);
            if (latest.reached() && Math.abs(latest.height() - target()) <= tolerance() / 10) {
                return value;
            }
            double from = profile.value(inside);
            boolean bracketed = latest.reached() && (value - from) * (outside - value) > 0;
            latest = profile.follow(inside, bracketed ? value : (from + outside) / 2);
            if (!latest.reached()) {
                latest = profile.elsewhere(profile.value(latest), true)
                        .map(latest::or)
                        .orElse(latest);
            }
            if (latest.height() >= target()) {
                inside = latest;
            } else {
                outside = profile.value(latest);
            }
        }
        return Double.NaN;
    }

    /** The root of the likelihood-ratio statistic, which is z at the limit. */
    private double root(Summit summit) {
        return Math.sqrt(2 * Math.max(0, profile.top().height() - summit.height()));
    }

    private double target() {
        return profile.top().height() - z * z / 2;
    }

    private double tolerance() {
        return CLOSE * z * z / 2 + 10 * Summit.roundOff(profile.top().evaluation());
    }

    private double estimate() {
        return profile.value(profile.top());
    }

    /** How far a value lies from the estimate toward this side. */
    private double distance(double value) {
        return side * (value - estimate());
    }
}
