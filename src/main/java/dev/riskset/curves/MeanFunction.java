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

/** The mean number of recurrent events by time, with Lawless and Nadeau's variance. */
@Internal
public final class MeanFunction {
    private MeanFunction() {}

    /** {@code subject} is the slot of the subjects' identifiers; one of weight 3 is three, unless the weights are {@code sampling} ones. */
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
