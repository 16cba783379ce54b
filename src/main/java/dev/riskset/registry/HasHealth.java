package dev.riskset.registry;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The options that bring in a survey of ill health, for healthy life expectancy. */
public interface HasHealth<S> extends HasTableMatch<S> {
    Option<Dataset<Row>> HEALTH =
            Option.of("health", ValueType.INPUT, "table of ill health by age; adds healthy life expectancy");
    Option<String> HEALTH_PREVALENCE =
            Option.column("health-prevalence", "its proportion in ill health").orElse("prevalence");
    Option<String> HEALTH_SIZE = Option.column(
                    "health-size",
                    "its effective number of people asked; without that column, the proportions count as exact")
            .orElse("n");

    /** Sets {@link #HEALTH}: table of ill health by age; adds healthy life expectancy. */
    default S setHealth(Dataset<?> survey) {
        return with(HEALTH, survey.toDF());
    }

    /** Sets {@link #HEALTH_PREVALENCE}: its proportion in ill health. The default is prevalence. */
    default S setHealthPrevalenceCol(String column) {
        return with(HEALTH_PREVALENCE, column);
    }

    /**
     * Sets {@link #HEALTH_SIZE}: its effective number of people asked; without that column, the proportions count as
     * exact. The default is n.
     */
    default S setHealthSizeCol(String column) {
        return with(HEALTH_SIZE, column);
    }
}
