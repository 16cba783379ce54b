package dev.riskset.registry;

import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;

/** The options that smooth a life table toward a standard schedule. */
public interface HasSmoothing<S> extends HasTableMatch<S> {
    /** The methods. */
    enum Smoothing {
        TOPALS
    }

    /** The standard schedules that need no table. */
    enum Schedule {
        POOLED
    }

    Option<Smoothing> SMOOTHING = Option.of(
            "smoothing", ValueType.choice(Smoothing.class), "fit the rates of small areas to a standard schedule");
    Option<Object> STANDARD = Option.of(
            "standard",
            ValueType.inputOr(List.of("pooled")),
            "that schedule: a table of rates by age, or by default pooled, the rates of all tables together");
    Option<String> STANDARD_RATE = Option.column(
                    "standard-rate", "its column of death rates; write mx for a life table")
            .orElse("rate");
    Option<double[]> KNOTS = Option.of(
                    "knots", ValueType.NUMBERS, "ages at which the offset from the standard may bend")
            .mustBe(ages -> Arrays.stream(ages).allMatch(Double::isFinite), "finite")
            .orElse(new double[] {0, 1, 10, 20, 40, 70});
    Option<Double> SMOOTHNESS = Option.of(
                    "smoothness", ValueType.NUMBER, "penalty on differences between neighbouring offsets")
            .mustBe(penalty -> penalty > 0 && Double.isFinite(penalty), "above 0")
            .orElse(1.0);

    /** Sets {@link #SMOOTHING}: fit the rates of small areas to a standard schedule. */
    default S setSmoothing(String method) {
        return withText(SMOOTHING, method);
    }

    /** Sets {@link #SMOOTHING}: fit the rates of small areas to a standard schedule. */
    default S setSmoothing(Smoothing method) {
        return with(SMOOTHING, method);
    }

    /** The built-in standard {@code pooled}, which is the default. */
    default S setStandard(String name) {
        return withText(STANDARD, name);
    }

    /**
     * Sets {@link #STANDARD}: that schedule: a table of rates by age, or by default pooled, the rates of all tables
     * together.
     */
    default S setStandard(Schedule schedule) {
        return setStandard(Words.label(schedule));
    }

    /** A table with a column {@code age}, and a death rate at each of the life table's breaks. */
    default S setStandard(Dataset<?> table) {
        return with(STANDARD, table.toDF());
    }

    /** Sets {@link #STANDARD_RATE}: its column of death rates; write mx for a life table. The default is rate. */
    default S setStandardRateCol(String column) {
        return with(STANDARD_RATE, column);
    }

    /**
     * Sets {@link #KNOTS}: ages at which the offset from the standard may bend. The default is 0, 1, 10, 20, 40, 70.
     */
    default S setKnots(double... ages) {
        return with(KNOTS, ages);
    }

    /** Sets {@link #SMOOTHNESS}: penalty on differences between neighbouring offsets. The default is 1. */
    default S setSmoothness(double penalty) {
        return with(SMOOTHNESS, penalty);
    }
}
