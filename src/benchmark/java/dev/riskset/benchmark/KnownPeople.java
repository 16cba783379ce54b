package dev.riskset.benchmark;

import org.apache.commons.math3.special.Gamma;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Dated records of a population whose life expectancy is known. They are made as they are read, from one hash a row. */
final class KnownPeople {
    static final String[] COLUMNS = {"birth", "entry", "exit", "dead", "male", "region"};

    /** Age at death is Weibull, S(a) = exp(−(a/scale)⁸). With this shape, square roots take the place of a power. */
    private static final int SHAPE = 8;

    private static final int FEMALE_SCALE = 82;
    private static final int MALE_SCALE = 78;

    private KnownPeople() {}

    /** People born from 1910 on, in 8 regions, followed from 2010 or their birth until 2020. The living have no exit. */
    static Dataset<Row> rows(Arena arena, long rows) {
        return Cohorts.randomBits(arena, rows)
                .selectExpr(
                        "(bits & 1) = 1 AS male",
                        "int(shiftright(bits, 1) & 7) AS region",
                        // In days since 1970, when 2010 starts on day 14,610 and 2020 on day 18,262.
                        "int(shiftright(bits, 4) & 16777215) % 40177 - 21915 AS born",
                        "exponential")
                .selectExpr("*", "365.2425D * if(male, %d, %d) AS scale".formatted(MALE_SCALE, FEMALE_SCALE))
                .selectExpr("*", "greatest(14610 - born, 0) / scale AS a")
                // From entry to death, the cumulative hazard grows by an exponential amount.
                .selectExpr(
                        "*", "born + scale * sqrt(sqrt(sqrt(a * a * a * a * a * a * a * a + exponential))) AS death")
                .selectExpr(
                        "date_from_unix_date(born) AS birth",
                        "date_from_unix_date(greatest(born, 14610)) AS entry",
                        "if(death < 18261.5D, date_from_unix_date(int(death + 0.5D)), NULL) AS exit",
                        "death < 18261.5D AS dead",
                        "male",
                        "region");
    }

    /** The mean of the Weibull, scale · Γ(1 + 1/shape). */
    static double lifeExpectancy(boolean male) {
        return (male ? MALE_SCALE : FEMALE_SCALE) * Gamma.gamma(1 + 1.0 / SHAPE);
    }
}
