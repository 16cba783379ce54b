package dev.riskset.registry;

import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The options for counts by age that span several years, or whose deaths and populations lie in two files. */
public interface HasCounts<S> extends HasRows<S> {
    /** What the populations of {@link #EXPOSURES} are. */
    enum ExposureType {
        /** Years lived, or mid-year populations. */
        PERSON_YEARS,
        /** Populations on 1 January. */
        JANUARY
    }

    /** What becomes of deaths whose age is missing, {@code UNK} or {@code unknown}. */
    enum UnknownAge {
        DROP,
        SPREAD
    }

    Option<String> PERIOD = Option.column("period", "calendar year of the counts; 1950-1954 means 1950");
    Option<Dataset<Row>> EXPOSURES =
            Option.of("exposures", ValueType.INPUT, "table of populations, of which exposure is then a column");
    Option<ExposureType> EXPOSURE_TYPE = Option.choice(
            "exposure-type",
            ExposureType.PERSON_YEARS,
            "whether exposures holds years lived or mid-year populations, or populations on 1 January");
    Option<UnknownAge> UNKNOWN_AGE = Option.choice(
            "unknown-age",
            UnknownAge.DROP,
            "leave out deaths of unknown age, or share them among the known ages of their group and year");

    /** Sets {@link #PERIOD}: calendar year of the counts; 1950-1954 means 1950. */
    default S setPeriodCol(String column) {
        return with(PERIOD, column);
    }

    /** Sets {@link #EXPOSURES}: table of populations, of which exposure is then a column. */
    default S setExposures(Dataset<?> populations) {
        return with(EXPOSURES, populations.toDF());
    }

    /**
     * Sets {@link #EXPOSURE_TYPE}: whether exposures holds years lived or mid-year populations, or populations on 1
     * January. One of person-years, january. The default is person-years.
     */
    default S setExposureType(String type) {
        return withText(EXPOSURE_TYPE, type);
    }

    /**
     * Sets {@link #EXPOSURE_TYPE}: whether exposures holds years lived or mid-year populations, or populations on 1
     * January. The default is person-years.
     */
    default S setExposureType(ExposureType type) {
        return with(EXPOSURE_TYPE, type);
    }

    /**
     * Sets {@link #UNKNOWN_AGE}: leave out deaths of unknown age, or share them among the known ages of their group
     * and year. One of drop, spread. The default is drop.
     */
    default S setUnknownAge(String action) {
        return withText(UNKNOWN_AGE, action);
    }

    /**
     * Sets {@link #UNKNOWN_AGE}: leave out deaths of unknown age, or share them among the known ages of their group
     * and year. The default is drop.
     */
    default S setUnknownAge(UnknownAge action) {
        return with(UNKNOWN_AGE, action);
    }
}
