package dev.riskset.cox.hazard;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The rise of the baseline hazard at each event time of a stretch: Σ a/D over the steps of {@link EfronSums}, where D =
 * R − f·E. Under Breslow's method that is d/R, Lee &amp; Wang (12.3.2).
 *
 * <p>A time's <i>increment</i> is the vector Σ a·x̄/D, where x̄ = (R₁ − f·E₁)/D is a step's mean of the rows' values,
 * and R₁ and E₁ are their {@link RiskSums}. The first value is 1, so the first element is the rise of the hazard
 * itself.
 */
@Internal
public final class HazardSteps {
    /** Plain sums serve while the log of every denominator lies within this, so that even its square is far from overflow. */
    private static final double LOG_PLAIN_RANGE = 200;

    public final EventTimes eventTimes;
    public final SweepRequest request;
    public final RiskSums sums;
    public final ShiftedVectors depth;
    private final ShiftedVectors single;
    public final double[] multiplier;
    public final double[] increments;

    /** Σ a·f·x̄/D: the part of its time's increment that a row with the event escapes under Efron's method. */
    final double[] escaped;

    /** The increments times Fine and Gray's K; empty in other models. */
    public final double[] lingering;

    /** Σ a/D², times {@link EventTimes#dispersion}. */
    private final double[] variances;

    /** −log of Kalbfleisch and Prentice's factor. */
    private final double[] products;

    /** Null at an event time without events. */
    public final EfronSums[] efronSums;

    private double logDenominators;
    private boolean wide;

    /** {@code sums} must be complete at the stretch's own times. The lingering rows are added to it. */
    public HazardSteps(Stretch stretch, SweepRequest request, RiskSums sums) {
        this.eventTimes = stretch.eventTimes();
        this.request = request;
        this.sums = sums;
        depth = request.depth();
        single = new ShiftedVectors(1, depth.shifted());
        multiplier = new double[eventTimes.size()];
        increments = new double[eventTimes.size() * depth.width()];
        escaped = new double[increments.length];
        lingering = new double[sums.lingering().length == 0 ? 0 : increments.length];
        variances = new double[eventTimes.size() * single.width()];
        products = new double[variances.length];
        efronSums = new EfronSums[eventTimes.size()];
        for (int t = eventTimes.from(); t < eventTimes.to(); t++) {
            if (eventTimes.events()[t] > 0) {
                step(t);
            }
        }
        if (request.product()) {
            double[] rates = KalbfleischPrentice.rates(stretch, request.rowRisks(), sums);
            IntStream.range(eventTimes.from(), eventTimes.to()).forEach(t -> products[t * single.width()] = rates[t]);
        }
    }

    private void step(int t) {
        ShiftedVectors vectors = sums.vectors();
        int at = t * vectors.width();
        double[] risk = sums.atRisk();
        double k = lingering.length == 0 ? 0 : eventTimes.inverseWeights()[t];
        InputException.check(
                Double.isFinite(k),
                "the risk set empties before others enter, so those with a competing event cannot be weighted; start the analysis later, with where and entry");
        if (k > 0) {
            vectors.add(k, sums.lingering(), at, risk, at);
        }
        double shift = vectors.shift(risk, at);
        vectors.reshift(sums.events(), at, shift);
        double inverse = 1 / risk[at];
        double events = eventTimes.events()[t];
        EfronSums steps = EfronSums.of(request.efron(), eventTimes.tied(t), Math.min(1, sums.events()[at] * inverse))
                .times(events / eventTimes.tied(t));
        double weight = request.multiplier().of(eventTimes.time()[t], events);
        efronSums[t] = steps;
        multiplier[t] = weight;
        double log = Math.log(risk[at]);
        logDenominators += weight * (events * log + steps.logs());
        wide |= !(Math.abs(log + shift) < LOG_PLAIN_RANGE);

        int own = t * depth.width();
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
        variances[t * single.width()] = eventTimes.dispersion(t) * steps.squares() * inverse * inverse;
        single.setShift(variances, t * single.width(), -2 * shift);
        single.setShift(products, t * single.width(), -shift);
    }

    /** Σ a log D over the stretch's own times, each D without its shift. */
    public double logDenominators() {
        return logDenominators;
    }

    /** Whether some denominator is too large or too small for plain sums. */
    public boolean isWide() {
        return wide;
    }

    /** For each time with events Σ a·x̄/d, from which Schoenfeld residuals are measured. */
    double[] means() {
        int width = sums.vectors().width();
        double[] means = new double[sums.atRisk().length];
        for (int at = 0; at < means.length; at++) {
            int t = at / width;
            EfronSums steps = efronSums[t];
            means[at] = steps == null
                    ? 0
                    : (steps.hazard() * sums.atRisk()[at] - steps.own() * sums.events()[at])
                            / (sums.atRisk()[t * width] * eventTimes.events()[t]);
        }
        return means;
    }

    /** Adds a multiple of Σ a·x̄ over the steps of a time with events to an array, from some index on. */
    public void addMeans(int t, double factor, double[] to, int toAt) {
        int at = t * sums.vectors().width();
        double scale = factor / sums.atRisk()[at];
        EfronSums steps = efronSums[t];
        for (int j = 0; j < sums.vectors().size(); j++) {
            to[toAt + j] += scale * (steps.hazard() * sums.atRisk()[at + j] - steps.own() * sums.events()[at + j]);
        }
    }

    /** Adds Σ a·x̄x̄′, as one or two squares per event time. */
    public void addOuterProducts(Squares squares) {
        for (int t = eventTimes.from(); t < eventTimes.to(); t++) {
            EfronSums steps = efronSums[t];
            if (steps != null) {
                int at = t * sums.vectors().width();
                double inverse = 1 / sums.atRisk()[at];
                double lean = steps.mixed() / steps.squares();
                double rest = steps.ownSquares() - lean * steps.mixed();
                squares.add(
                        multiplier[t] * steps.squares(), inverse, sums.atRisk(), at, lean * inverse, sums.events(), at);
                squares.add(multiplier[t] * rest, 0, sums.atRisk(), at, inverse, sums.events(), at);
            }
        }
        squares.flush();
    }

    /** The total of the stretch's own times: a vector each for the increments, the lingering ones, the variances and the products. */
    public double[] total() {
        double[] total = new double[2 * (depth.width() + single.width())];
        IntStream.range(eventTimes.from(), eventTimes.to()).forEach(t -> addTo(total, t));
        return total;
    }

    private void addTo(double[] total, int t) {
        int width = depth.width();
        depth.add(increments, t * width, total, 0);
        if (lingering.length > 0) {
            depth.add(lingering, t * width, total, width);
        }
        single.add(variances, t * single.width(), total, 2 * width);
        single.add(products, t * single.width(), total, 2 * width + single.width());
    }

    /** Gives the stand-in of another segment that segment's total. */
    public void setStandIn(int t, double[] total) {
        int width = depth.width();
        System.arraycopy(total, 0, increments, t * width, width);
        if (lingering.length > 0) {
            System.arraycopy(total, width, lingering, t * width, width);
        }
        System.arraycopy(total, 2 * width, variances, t * single.width(), single.width());
        System.arraycopy(total, 2 * width + single.width(), products, t * single.width(), single.width());
    }

    /**
     * A stratum's running totals at one of its event times. Its components are part of the saved format.
     *
     * @param increments Σ a·x̄/D, whose first element is the cumulative hazard
     * @param variance Σ a/D²
     * @param productHazard −Σ log α, of Kalbfleisch and Prentice's factors α
     * @param shift the totals are those of a row whose centred linear predictor is minus this
     */
    public record Point(double time, double[] increments, double variance, double productHazard, double shift)
            implements Serializable {}

    /** Hands over each of the stretch's own times with events, as a point with the steps of that time alone. */
    public void forEachStep(Consumer<Point> action) {
        for (int t = eventTimes.from(); t < eventTimes.to(); t++) {
            if (efronSums[t] != null) {
                int at = t * depth.width();
                action.accept(new Point(
                        eventTimes.time()[t],
                        Arrays.copyOfRange(increments, at, at + depth.size()),
                        variances[t * single.width()],
                        products[t * single.width()],
                        depth.shift(increments, at)));
            }
        }
    }

    /** Hands over the cumulative steps at each of the stretch's own times with events. */
    public void forEachPoint(ObjIntConsumer<Point> action) {
        int variance = 2 * depth.width();
        int product = variance + single.width();
        double[] running = new double[product + single.width()];
        for (int t = 0; t < eventTimes.to(); t++) {
            if (eventTimes.start()[t] == t) {
                Arrays.fill(running, 0);
            }
            addTo(running, t);
            if (efronSums[t] != null) {
                double shift = depth.shift(running, 0);
                action.accept(
                        new Point(
                                eventTimes.time()[t],
                                Arrays.copyOf(running, depth.size()),
                                running[variance],
                                running[product],
                                shift),
                        t);
            }
        }
    }
}
