package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The steps of the baseline hazard at each cell of a stretch. With a step's mass a, denominator D and mean values x̄, a cell's
 * increment is the vector Σ a·x̄/D, whose first element is the hazard itself.
 */
@Internal
public final class HazardSteps {
    /** Plain sums serve while the log of every denominator lies within this, so that even its square is far from overflow. */
    private static final double LOG_PLAIN_RANGE = 200;

    public final EventTimes cells;
    public final SweepRequest recipe;
    public final RiskSums sums;
    public final ShiftedVectors depth;
    private final ShiftedVectors single;
    public final double[] multiplier;
    public final double[] increments;

    /** The part of its cell's increment that an event escapes under Efron's method. */
    final double[] escaped;

    /** The increments times Fine and Gray's K, or none. */
    public final double[] lingering;

    /** Σ a/D², with each event's weight once more if it is a sampling weight. */
    private final double[] variances;

    /** −log of Kalbfleisch and Prentice's factor. */
    private final double[] products;

    /** Null at a cell without events. */
    public final EfronSums[] ties;

    private double logDenominators;
    private boolean wide;

    /** {@code sums} must be complete at the real cells; it is changed. */
    public HazardSteps(Stretch stretch, SweepRequest recipe, RiskSums sums) {
        this.cells = stretch.cells();
        this.recipe = recipe;
        this.sums = sums;
        depth = recipe.depth();
        single = new ShiftedVectors(1, depth.shifted());
        multiplier = new double[cells.size()];
        increments = new double[cells.size() * depth.width()];
        escaped = new double[increments.length];
        lingering = new double[sums.lingering().length == 0 ? 0 : increments.length];
        variances = new double[cells.size() * single.width()];
        products = new double[variances.length];
        ties = new EfronSums[cells.size()];
        for (int cell = cells.from(); cell < cells.to(); cell++) {
            if (cells.events()[cell] > 0) {
                step(cell);
            }
        }
        if (recipe.product()) {
            double[] rates = KalbfleischPrentice.rates(stretch, recipe.covariates(), sums);
            IntStream.range(cells.from(), cells.to()).forEach(cell -> products[cell * single.width()] = rates[cell]);
        }
    }

    private void step(int cell) {
        ShiftedVectors vectors = sums.vectors();
        int at = cell * vectors.width();
        double[] risk = sums.atRisk();
        double k = lingering.length == 0 ? 0 : cells.inverseWeights()[cell];
        InputException.check(
                Double.isFinite(k),
                "the risk set empties before others enter, so those with a competing event cannot be weighted; start the analysis later, with where and entry");
        if (k > 0) {
            vectors.add(k, sums.lingering(), at, risk, at);
        }
        double shift = vectors.shift(risk, at);
        vectors.reshift(sums.events(), at, shift);
        double inverse = 1 / risk[at];
        double events = cells.events()[cell];
        EfronSums steps = EfronSums.of(recipe.efron(), cells.tied(cell), Math.min(1, sums.events()[at] * inverse))
                .times(events / cells.tied(cell));
        double weight = recipe.multiplier().of(cells.time()[cell], events);
        ties[cell] = steps;
        multiplier[cell] = weight;
        double log = Math.log(risk[at]);
        logDenominators += weight * (events * log + steps.logs());
        wide |= !(Math.abs(log + shift) < LOG_PLAIN_RANGE);

        int own = cell * depth.width();
        for (int j = 0; j < depth.size(); j++) {
            double all = risk[at + j] * inverse;
            double dying = sums.events()[at + j] * inverse;
            increments[own + j] = weight * inverse * (steps.squares() * all - steps.mixed() * dying);
            escaped[own + j] = weight * inverse * (steps.mixed() * all - steps.ownSquares() * dying);
        }
        depth.setShift(increments, own, -shift);
        depth.setShift(escaped, own, -shift);
        if (k > 0) {
            depth.add(k, increments, own, lingering, own);
        }
        variances[cell * single.width()] = cells.dispersion(cell) * steps.squares() * inverse * inverse;
        single.setShift(variances, cell * single.width(), -2 * shift);
        single.setShift(products, cell * single.width(), -shift);
    }

    /** Σ a log D over the real cells, each D without its shift. */
    public double logDenominators() {
        return logDenominators;
    }

    /** Whether some denominator is too large or too small for plain sums. */
    public boolean isWide() {
        return wide;
    }

    /** For each cell with events, the mean of x̄ over its steps. */
    double[] means() {
        int width = sums.vectors().width();
        double[] means = new double[sums.atRisk().length];
        for (int at = 0; at < means.length; at++) {
            int cell = at / width;
            EfronSums steps = ties[cell];
            means[at] = steps == null
                    ? 0
                    : (steps.hazard() * sums.atRisk()[at] - steps.own() * sums.events()[at])
                            / (sums.atRisk()[cell * width] * cells.events()[cell]);
        }
        return means;
    }

    /** Adds Σ a·x̄x̄′, as one or two squares per cell. */
    public void addOuterProducts(Squares squares) {
        for (int cell = cells.from(); cell < cells.to(); cell++) {
            EfronSums steps = ties[cell];
            if (steps != null) {
                int at = cell * sums.vectors().width();
                double inverse = 1 / sums.atRisk()[at];
                double lean = steps.mixed() / steps.squares();
                double rest = steps.ownSquares() - lean * steps.mixed();
                squares.add(
                        multiplier[cell] * steps.squares(),
                        inverse,
                        sums.atRisk(),
                        at,
                        lean * inverse,
                        sums.events(),
                        at);
                squares.add(multiplier[cell] * rest, 0, sums.atRisk(), at, inverse, sums.events(), at);
            }
        }
        squares.flush();
    }

    /** The real cells' total: a vector each for the increments, the lingering ones, the variances and the products. */
    public double[] total() {
        double[] total = new double[2 * (depth.width() + single.width())];
        IntStream.range(cells.from(), cells.to()).forEach(cell -> addTo(total, cell));
        return total;
    }

    private void addTo(double[] total, int cell) {
        int width = depth.width();
        depth.add(increments, cell * width, total, 0);
        if (lingering.length > 0) {
            depth.add(lingering, cell * width, total, width);
        }
        single.add(variances, cell * single.width(), total, 2 * width);
        single.add(products, cell * single.width(), total, 2 * width + single.width());
    }

    /** Gives the stand-in of another segment that segment's total. */
    public void setStandIn(int cell, double[] total) {
        int width = depth.width();
        System.arraycopy(total, 0, increments, cell * width, width);
        if (lingering.length > 0) {
            System.arraycopy(total, width, lingering, cell * width, width);
        }
        System.arraycopy(total, 2 * width, variances, cell * single.width(), single.width());
        System.arraycopy(total, 2 * width + single.width(), products, cell * single.width(), single.width());
    }

    /**
     * A point of a stratum's baseline at one of its event times.
     *
     * @param shift the point is that of a row whose centred linear predictor is minus this
     */
    public record Point(double time, double[] increments, double variance, double productHazard, double shift)
            implements Serializable {}

    /** Hands over the cumulative steps at each real cell with events. */
    public void forEachPoint(ObjIntConsumer<Point> action) {
        int variance = 2 * depth.width();
        int product = variance + single.width();
        double[] running = new double[product + single.width()];
        for (int cell = 0; cell < cells.to(); cell++) {
            if (cells.start()[cell] == cell) {
                Arrays.fill(running, 0);
            }
            addTo(running, cell);
            if (ties[cell] != null) {
                double shift = depth.shift(running, 0);
                action.accept(
                        new Point(
                                cells.time()[cell],
                                Arrays.copyOf(running, depth.size()),
                                running[variance],
                                running[product],
                                shift),
                        cell);
            }
        }
    }
}
