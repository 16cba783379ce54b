package dev.riskset.histories.pseudo;

import dev.riskset.Internal;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One group's weights and last exit, and its {@link Influence} sums at each horizon. Those of consecutive runs merge. */
@Internal
public final class Horizons implements Mergeable<Horizons> {
    /** How many estimates there are: survival, its area, the incidence and its area. */
    public static final int ESTIMATES = 4;

    private final double[] horizons;
    private final TimeTolerance ties;
    private final double[][] sums;
    private final double firstExit;
    private double lastExit;
    private double size;
    private double events;

    Horizons(double[] horizons, Run run, Exits exits, TimeTolerance ties) {
        this.horizons = horizons;
        this.ties = ties;
        sums = Arrays.stream(horizons)
                .mapToObj(t -> exits.at(t, Jackknife.CENSORED))
                .toArray(double[][]::new);
        firstExit = run.time(0);
        lastExit = run.time(run.size() - 1);
        for (int entry = 0; entry < run.size(); entry++) {
            size += run.weight(entry);
            events += run.kind(entry) == Marks.EVENT ? run.weight(entry) : 0;
        }
    }

    @Override
    public void merge(Horizons later) {
        Arrays.setAll(sums, h -> ties.before(horizons[h], later.firstExit) ? sums[h] : later.sums[h]);
        lastExit = later.lastExit;
        size += later.size;
        events += later.events;
    }

    /** N, the weight of the rows. */
    public double size() {
        return size;
    }

    /** The weight of the events of any cause. */
    public double events() {
        return events;
    }

    /** Nothing is known after the last exit, unless survival has reached 0. */
    public boolean isKnown(int horizon) {
        return !ties.before(lastExit, horizons[horizon]) || Influence.hasEnded(sums[horizon]);
    }

    /** The estimates at a horizon, which is given by its place. */
    public double[] estimates(int horizon) {
        return values(horizon, sums[horizon], 0);
    }

    /** For each horizon in turn, the pseudo-values of a row that exits at a time with some sums. */
    double[][] pseudoValues(double exit, double[] own) {
        return IntStream.range(0, horizons.length)
                .mapToObj(h -> values(h, ties.before(horizons[h], exit) ? sums[h] : own, size))
                .toArray(double[][]::new);
    }

    private double[] values(int horizon, double[] own, double weight) {
        double[] values = Influence.values(horizons[horizon], sums[horizon], own, weight);
        if (!isKnown(horizon)) {
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }
}
