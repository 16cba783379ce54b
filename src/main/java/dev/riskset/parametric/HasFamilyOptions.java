package dev.riskset.parametric;

import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasIntervals;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.option.ValueType;

/** The options with which a parametric model is described, beside its family. */
public interface HasFamilyOptions<S> extends HasFollowUp<S>, HasIntervals<S> {
    Option<double[]> BREAKS = Option.of(
                    "breaks", ValueType.NUMBERS, "inner cut points of piecewise-exponential; pieces are (a, b]")
            .mustBe(
                    breaks -> Sequences.increase(breaks) && breaks[0] > 0 && breaks.length < 200,
                    "up to 199 increasing times above 0");
    Option<Long> DF = Option.of("df", ValueType.WHOLE, "royston-parmar: degrees of freedom of the spline")
            .orElse(3L)
            .mustBe(df -> df >= 1 && df <= 20, "from 1 to 20");
    Option<double[]> KNOTS = Option.of(
                    "knots",
                    ValueType.NUMBERS,
                    "royston-parmar: in place of df, the knots as times, with both boundaries")
            .mustBe(
                    knots -> knots.length > 1 && Sequences.increase(knots) && knots[0] > 0,
                    "two or more increasing times above 0");

    /** Sets {@link #BREAKS}: inner cut points of piecewise-exponential; pieces are (a, b]. */
    default S setBreaks(double... times) {
        return with(BREAKS, times);
    }

    /** Sets {@link #DF}: royston-parmar: degrees of freedom of the spline. The default is 3. */
    default S setDf(long df) {
        return with(DF, df);
    }

    /** Sets {@link #KNOTS}: royston-parmar: in place of df, the knots as times, with both boundaries. */
    default S setKnots(double... times) {
        return with(KNOTS, times);
    }
}
