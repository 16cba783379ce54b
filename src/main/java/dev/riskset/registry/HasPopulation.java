package dev.riskset.registry;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.option.ValueType;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The options that bring in the general population's death rates. */
public interface HasPopulation<S> extends Stage<S> {
    /** How rates run between the listed periods. */
    enum Trend {
        STEP,
        LINEAR
    }

    Option<Dataset<Row>> POPULATION =
            Option.of("population", ValueType.INPUT, "table of death rates, such as a life table");
    Option<String> POPULATION_AGE = Option.column("population-age", "its age").orElse("age");
    Option<String> POPULATION_PERIOD = Option.column(
                    "population-period", "its calendar year; without that column, rates hold at all times")
            .orElse("period");
    Option<String> POPULATION_RATE = Option.column(
                    "population-rate", "its rate per person-year; for probabilities write -ln(1 - qx)")
            .orElse("mx");
    Option<List<String>> MATCH = Option.columns("match", "columns that both inputs have, such as sex");
    Option<Trend> POPULATION_TREND = Option.choice(
            "population-trend", Trend.STEP, "whether rates hold for a period, or follow a line between periods");

    /** Sets {@link #POPULATION}: table of death rates, such as a life table. */
    default S setPopulation(Dataset<?> rates) {
        return with(POPULATION, rates.toDF());
    }

    /** Sets {@link #POPULATION_AGE}: its age. The default is age. */
    default S setPopulationAgeCol(String column) {
        return with(POPULATION_AGE, column);
    }

    /**
     * Sets {@link #POPULATION_PERIOD}: its calendar year; without that column, rates hold at all times. The default is
     * period.
     */
    default S setPopulationPeriodCol(String column) {
        return with(POPULATION_PERIOD, column);
    }

    /**
     * Sets {@link #POPULATION_RATE}: its rate per person-year; for probabilities write -ln(1 - qx). The default is mx.
     */
    default S setPopulationRateCol(String column) {
        return with(POPULATION_RATE, column);
    }

    /** Sets {@link #MATCH}: columns that both inputs have, such as sex. */
    default S setMatchCols(String... columns) {
        return with(MATCH, List.of(columns));
    }

    /**
     * Sets {@link #POPULATION_TREND}: whether rates hold for a period, or follow a line between periods. One of step,
     * linear. The default is step.
     */
    default S setPopulationTrend(String trend) {
        return withText(POPULATION_TREND, trend);
    }

    /**
     * Sets {@link #POPULATION_TREND}: whether rates hold for a period, or follow a line between periods. The default
     * is step.
     */
    default S setPopulationTrend(Trend trend) {
        return with(POPULATION_TREND, trend);
    }
}
