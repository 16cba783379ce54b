package dev.riskset.cox;

import dev.riskset.engine.InputException;
import dev.riskset.numeric.Kernel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The steps of the baseline hazard at each cell of a stretch. With a step's mass a, denominator D and mean values x̄, a cell's
 * increment is the vector Σ a·x̄/D, whose first element is the hazard itself.
 */
final class Steps {
    final Cells cells;
    final Recipe recipe;
    private final RiskSums sums;
    private final int depth;
    final double[] multiplier;
    final double[] increments;
    /** The part of its cell's increment that an event escapes under Efron's method. */
    final double[] escaped;
    /** The increments times Fine and Gray's K, or none. */
    final double[] lingering;
    /** Per cell: Σ a/D², then −log of Kalbfleisch and Prentice's factor. */
    private final double[] further;

    private final TieSteps[] ties;
    private double logDenominators;

    /** {@code sums} must be complete at the real cells; it is changed. */
    Steps(Stretch stretch, Recipe recipe, RiskSums sums) {
        this.cells = stretch.cells();
        this.recipe = recipe;
        this.sums = sums;
        depth = recipe.depth();
        multiplier = new double[cells.size()];
        increments = new double[cells.size() * depth];
        escaped = new double[increments.length];
        lingering = new double[sums.lingering().length == 0 ? 0 : increments.length];
        further = new double[2 * cells.size()];
        ties = new TieSteps[cells.size()];
        for (int cell = cells.from(); cell < cells.to(); cell++) {
            if (cells.events()[cell] > 0) {
                step(cell);
            }
        }
        if (recipe.product()) {
            double[] rates = KalbfleischPrentice.rates(stretch, recipe.covariates(), sums);
            IntStream.range(cells.from(), cells.to()).forEach(cell -> further[2 * cell + 1] = rates[cell]);
        }
    }

    private void step(int cell) {
        int at = cell * sums.width();
        double[] risk = sums.atRisk();
        double k = lingering.length == 0 ? 0 : cells.inverseWeights()[cell];
        InputException.check(
                Double.isFinite(k),
                "the risk set empties before others enter, so those with a competing event cannot be weighted; start the analysis later, with where and entry");
        for (int j = 0; j < sums.width() && k > 0; j++) {
            risk[at + j] += k * sums.lingering()[at + j];
        }
        double inverse = 1 / risk[at];
        TieSteps steps = TieSteps.of(recipe.efron(), cells.events()[cell], Math.min(1, sums.events()[at] * inverse));
        double weight = recipe.multiplier().of(cells.time()[cell], cells.events()[cell]);
        ties[cell] = steps;
        multiplier[cell] = weight;
        logDenominators += weight * (cells.events()[cell] * Math.log(risk[at]) + steps.logs());
        further[2 * cell] = steps.squares() * inverse * inverse;
        for (int j = 0; j < depth; j++) {
            double all = risk[at + j] * inverse;
            double dying = sums.events()[at + j] * inverse;
            increments[cell * depth + j] = weight * inverse * (steps.squares() * all - steps.mixed() * dying);
            escaped[cell * depth + j] = weight * inverse * (steps.mixed() * all - steps.ownSquares() * dying);
            if (k > 0) {
                lingering[cell * depth + j] = k * increments[cell * depth + j];
            }
        }
    }

    /** Σ a log D over the real cells. */
    double logDenominators() {
        return logDenominators;
    }

    /** For each cell with events, the mean of x̄ over its steps. */
    double[] means() {
        double[] means = new double[sums.atRisk().length];
        for (int at = 0; at < means.length; at++) {
            int cell = at / sums.width();
            TieSteps steps = ties[cell];
            means[at] = steps == null
                    ? 0
                    : (steps.hazard() * sums.atRisk()[at] - steps.own() * sums.events()[at])
                            / (sums.atRisk()[cell * sums.width()] * cells.events()[cell]);
        }
        return means;
    }

    /** Adds Σ a·x̄x̄′ to a lower triangle, as one or two squares per cell. */
    void addOuterProducts(double[][] triangle, Kernel kernel) {
        int width = sums.width();
        double[][] columns = new double[width][256];
        double[] weights = new double[256];
        int filled = 0;
        for (int cell = cells.from(); cell < cells.to(); cell++) {
            TieSteps steps = ties[cell];
            if (steps != null) {
                int at = cell * width;
                double inverse = 1 / sums.atRisk()[at];
                double lean = steps.mixed() / steps.squares();
                for (int j = 0; j < width; j++) {
                    columns[j][filled] = (sums.atRisk()[at + j] - lean * sums.events()[at + j]) * inverse;
                    columns[j][filled + 1] = sums.events()[at + j] * inverse;
                }
                weights[filled++] = multiplier[cell] * steps.squares();
                weights[filled] = multiplier[cell] * (steps.ownSquares() - lean * steps.mixed());
                filled += weights[filled] == 0 ? 0 : 1;
            }
            if (filled >= weights.length - 2 || cell == cells.to() - 1) {
                kernel.addCrossProducts(columns, width, weights, filled, triangle);
                filled = 0;
            }
        }
    }

    /** The length of a cell's running vector: its increment, the lingering one, and the two further sums. */
    int vectorLength() {
        return 2 * depth + 2;
    }

    /** Adds a cell to such a vector. */
    void addTo(double[] vector, int cell) {
        RangeTree.add(increments, cell * depth, vector, 0, depth);
        if (lingering.length > 0) {
            RangeTree.add(lingering, cell * depth, vector, depth, depth);
        }
        RangeTree.add(further, 2 * cell, vector, 2 * depth, 2);
    }

    /** Gives the stand-in of another segment that segment's total. */
    void setStandIn(int cell, double[] vector) {
        System.arraycopy(vector, 0, increments, cell * depth, depth);
        if (lingering.length > 0) {
            System.arraycopy(vector, depth, lingering, cell * depth, depth);
        }
        System.arraycopy(vector, 2 * depth, further, 2 * cell, 2);
    }

    /** A point of a stratum's baseline, for centred terms, at one of its event times. */
    record Point(double time, double[] increments, double variance, double productHazard) implements Serializable {}

    /** Hands over the cumulative steps at each real cell with events. */
    void forEachPoint(ObjIntConsumer<Point> action) {
        double[] running = new double[vectorLength()];
        for (int cell = 0; cell < cells.to(); cell++) {
            if (cells.start()[cell] == cell) {
                Arrays.fill(running, 0);
            }
            addTo(running, cell);
            if (ties[cell] != null) {
                action.accept(
                        new Point(
                                cells.time()[cell],
                                Arrays.copyOf(running, depth),
                                running[2 * depth],
                                running[2 * depth + 1]),
                        cell);
            }
        }
    }
}
