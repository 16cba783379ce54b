package dev.riskset.curves;

import dev.riskset.Internal;
import dev.riskset.curves.productlimit.AtRisk;
import dev.riskset.curves.productlimit.ProductLimit;
import dev.riskset.engine.Fn;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.FollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.order.Carry;
import dev.riskset.engine.order.Run;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.numeric.Wald;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The table of the mean number of recurrent events by time. With n subjects at risk and d events at each time so far,
 * the mean is the Nelson-Aalen sum Σ d/n.
 *
 * <p>Its variance is that of Lawless and Nadeau (1995): the sum over subjects of [Σ (e − yd/n)/n]², where e counts a
 * subject's events at a time and y says whether it is at risk. {@link dev.riskset.curves.productlimit.ClusterInfluence}
 * computes it, with each subject as a cluster. R's {@code survfit} with {@code id} and {@code robust = TRUE} gives
 * both, as {@code cumhaz} and {@code std.chaz}.
 */
@Internal
public final class MeanFunction {
    private MeanFunction() {}

    /**
     * {@code subject} is the slot of the subjects' identifiers. A subject of weight 3 stands for three subjects, unless
     * the weights are {@code sampling} weights.
     */
    public static Table of(Cohort cohort, FollowUp followUp, int subject, boolean sampling) {
        Curves curves = new ClusterVariance(cohort, followUp, subject, !sampling, Optional.empty()).curves();
        Shape shape = cohort.by()
                .shape(curves.timeline().series())
                .numbers("time", "n_risk", "n_event", "mean", "std_error", "conf_low", "conf_high");
        Wald wald = Wald.at(cohort.stage().value(HasRows.CONF_LEVEL));
        Fn<Run, AtRisk> sets = curves.sets();
        Carry<ProductLimit> earlier = curves.offsets();
        return curves.timeline().table(shape, (key, run) -> {
            AtRisk at = sets.apply(run);
            ProductLimit[] point = {earlier.before(run)};
            return Iterators.map(
                    IntStream.range(at.first(), at.end())
                            .filter(i -> at.events()[i] > 0)
                            .iterator(),
                    i -> {
                        point[0] = at.advance(point[0], i);
                        return shape.row(
                                key,
                                at.time()[i],
                                at.atRisk()[i],
                                at.events()[i],
                                point[0].cumhaz(),
                                point[0].cumhazError(),
                                point[0].cumhazLimits(wald));
                    });
        });
    }
}
