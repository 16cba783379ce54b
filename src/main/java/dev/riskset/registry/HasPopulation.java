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

    default S setPopulation(Dataset<?> rates) {
        return with(POPULATION, rates.toDF());
    }

    default S setPopulationAgeCol(String column) {
        return with(POPULATION_AGE, column);
    }

    default S setPopulationPeriodCol(String column) {
        return with(POPULATION_PERIOD, column);
    }

    default S setPopulationRateCol(String column) {
        return with(POPULATION_RATE, column);
    }

    default S setMatchCols(String... columns) {
        return with(MATCH, List.of(columns));
    }

    default S setPopulationTrend(String trend) {
        return withText(POPULATION_TREND, trend);
    }
}
