package dev.riskset.cox.fit;

import dev.riskset.cox.TimeTransform;
import dev.riskset.cox.layout.RiskLayout;
import dev.riskset.engine.Fn;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.TimeTolerance;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.order.Marks;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Bands;
import dev.riskset.numeric.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The g(t) of {@link GrambschTherneau}: t, log t, 1 − S(t−) for the Kaplan-Meier estimate S, or the midrank of t among
 * all exit times, as in R's {@code cox.zph}. Taking {@code centre} from it saves digits and changes no test.
 */
record TimeFunction(Fn<Double, Double> function, double centre) implements Serializable {

    double at(double time) {
        return function.apply(time) - centre;
    }

    /**
     * At most one pass over a group's arranged rows; the strata are pooled. S and the ranks are exact at the times of
     * {@code events}, and interpolated between them. It is centred on its mean over the events or, if it must be
     * {@code positive} at them, on its least value.
     */
    static TimeFunction of(
            TimeTransform transform, RiskLayout layout, Passes passes, EventSpread events, boolean positive) {
        Fn<Double, Double> function =
                switch (transform) {
                    case IDENTITY -> time -> time;
                    case LOG -> time -> Math.log(time);
                    case KM, RANK -> tabulated(transform, layout, passes, new Bands(events.times()));
                };
        double[] values = Arrays.stream(events.times()).map(function::apply).toArray();
        return new TimeFunction(
                function, positive ? values[0] : Vectors.dot(values, events.counts()) / Vectors.sum(events.counts()));
    }

    private static Fn<Double, Double> tabulated(
            TimeTransform transform, RiskLayout layout, Passes passes, Bands knots) {
        FollowUp followUp = layout.riskSets().followUp();
        TimeTolerance tolerance = layout.tolerance();
        // Each place has the weight of its events, censorings and entries.
        double[] marks = passes.fold(() -> Sums.zeros(3 * (2 * knots.size() + 1)), (state, rows) -> {
                    double[] time = rows.numbers(followUp.time());
                    double[] event = followUp.events(rows);
                    double[] weight = followUp.weights(rows);
                    for (int i = 0; i < time.length; i++) {
                        if (Double.isFinite(time[i])) {
                            state.add(3 * place(knots, tolerance, time[i]) + (int) event[i], weight[i]);
                            if (followUp.hasEntry()) {
                                state.add(
                                        3 * place(knots, tolerance, rows.numbers(followUp.entry())[i]) + Marks.ENTRY,
                                        weight[i]);
                            }
                        }
                    }
                })
                .values();
        double[] values = atKnots(transform, marks, knots.size());
        return time -> {
            int at = place(knots, tolerance, time);
            int k = Math.max(0, (at - 1) / 2);
            return at % 2 == 1 || at == 0 || k == values.length - 1
                    ? values[k]
                    : values[k] + (values[k + 1] - values[k]) * (time - knots.at(k)) / (knots.at(k + 1) - knots.at(k));
        };
    }

    /** Place 2k + 1 is knot k, and the even places lie between. */
    private static int place(Bands knots, TimeTolerance tolerance, double time) {
        int k = knots.lastAtOrBelow(time + Math.max(0, tolerance.tolerance(time)));
        return 2 * k + (k >= 0 && !tolerance.before(knots.at(k), time) ? 1 : 2);
    }

    /**
     * At each knot 1 − Π(1 − d/n) over earlier times, or the midrank: all earlier exits plus (the exits then + 1)/2.
     */
    private static double[] atKnots(TimeTransform transform, double[] marks, int knots) {
        double[] values = new double[knots];
        double atRisk = IntStream.range(0, marks.length)
                .mapToDouble(at -> at % 3 == Marks.ENTRY ? -marks[at] : marks[at])
                .sum();
        double survival = 1;
        double gone = 0;
        for (int place = 0; place < 2 * knots; place++) {
            double events = marks[3 * place + Marks.EVENT];
            double censored = marks[3 * place + Marks.CENSORING];
            double entering = marks[3 * place + Marks.ENTRY];
            boolean onKnot = place % 2 == 1;
            if (onKnot) {
                values[place / 2] = transform == TimeTransform.KM ? 1 - survival : gone + (events + censored + 1) / 2;
            }
            survival *= events == 0 ? 1 : Math.max(0, 1 - events / (atRisk + (onKnot ? 0 : (entering - censored) / 2)));
            atRisk += entering - events - censored;
            gone += events + censored;
        }
        return values;
    }
}
