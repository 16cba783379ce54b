package dev.riskset.histories.additive;

import dev.riskset.engine.order.Marks;
import dev.riskset.engine.order.Run;
import dev.riskset.numeric.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Goes through the times of a run. The risk set at each is also that of the whole span since the time before. */
final class MomentWalk {
    private final Run run;
    private final int width;
    private final ProductSums atRisk;
    private double earlier;
    private int from;
    private int to;

    /** Starts from the risk set at the run's first time, and the series' last time before that. */
    MomentWalk(Run run, int width, ProductSums atRisk, double earlier) {
        this.run = run;
        this.width = width;
        this.atRisk = atRisk;
        this.earlier = earlier;
    }

    /** 1 for an exit and −1 for an entry. */
    static int sign(Run run, int mark) {
        return run.kind(mark) == Marks.ENTRY ? -1 : 1;
    }

    /** Moves to the next time, if there is one. */
    boolean advance() {
        if (to == run.size()) {
            return false;
        }
        for (; from < to; from++) {
            earlier = run.time(from);
            atRisk.add(product(from), -sign(run, from));
        }
        while (to < run.size() && run.time(to) == run.time(from)) {
            to++;
        }
        return true;
    }

    double time() {
        return run.time(from);
    }

    /** The length of time since the one before. */
    double span() {
        return time() - earlier;
    }

    /** The places in the run of the marks at this time. */
    IntStream marks() {
        return IntStream.range(from, to);
    }

    OuterProduct product(int mark) {
        return OuterProduct.of(run, mark, width);
    }

    List<OuterProduct> events() {
        List<OuterProduct> events = new ArrayList<>();
        for (int mark = from; mark < to; mark++) {
            if (run.kind(mark) == Marks.EVENT) {
                events.add(product(mark));
            }
        }
        return events;
    }

    /** The weight at risk. */
    double atRisk() {
        return atRisk.isEmpty() ? 0 : atRisk.get(0, 0);
    }

    /** The lower triangle of Σwxx′ over the risk set, for the first so many terms. */
    double[][] gram(int size) {
        double[][] gram = Matrices.triangle(size);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k <= j; k++) {
                gram[j][k] = atRisk.get(j, k);
            }
        }
        return gram;
    }

    /** The mean of the first so many terms over the risk set, which must not be empty. */
    double[] mean(int size) {
        double[] mean = new double[size];
        Arrays.setAll(mean, j -> atRisk.get(j, 0) / atRisk.get(0, 0));
        return mean;
    }
}
