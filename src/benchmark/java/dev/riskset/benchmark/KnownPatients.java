package dev.riskset.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A registry's patients whose survival is known. They are made as they are read, from one hash a row.
 *
 * <p>The days to death T are Weibull: log T = intercept + Σ effect · covariate + ½ log E, where E is exponential. Follow-up ends
 * after a whole number of days, at most 4,096. Two columns give the time in whole days, since each method is unbiased under
 * another rounding. {@code days} rounds up, so that those censored on a day were at risk for all of it, as Kaplan-Meier and Cox
 * assume. {@code nearest_day} rounds to the nearest, since the Weibull takes a time as exact.
 */
final class KnownPatients {
    /** A whole number that is uniform over 2^bits values. */
    private record Covariate(String name, int lowest, int bits, double effect) {
        IntStream values() {
            return IntStream.range(lowest, lowest + (1 << bits));
        }
    }

    private static final Covariate STAGE = new Covariate("stage", 1, 2, -0.3);
    private static final List<Covariate> MODEL = List.of(
            new Covariate("age", 30, 6, -0.01),
            new Covariate("male", 0, 1, -0.1),
            STAGE,
            new Covariate("grade", 1, 2, -0.1),
            new Covariate("comorbidities", 0, 2, -0.05),
            new Covariate("treated", 0, 1, 0.25),
            new Covariate("screened", 0, 1, 0.15));
    private static final double INTERCEPT = 9.3;
    private static final double SCALE = 0.5;

    static final String[] COVARIATES = MODEL.stream().map(Covariate::name).toArray(String[]::new);

    private KnownPatients() {}

    static Dataset<Row> rows(Arena arena, long rows) {
        List<String> drawn = new ArrayList<>(List.of("exponential", "1 + int(bits & 4095) AS followed"));
        StringBuilder location = new StringBuilder(INTERCEPT + "D");
        int used = 12;
        for (Covariate x : MODEL) {
            drawn.add("%s + int(shiftright(bits, %s) & %s) AS %s".formatted(x.lowest, used, (1 << x.bits) - 1, x.name));
            location.append(" + %sD * %s".formatted(x.effect, x.name));
            used += x.bits;
        }
        return Cohorts.randomBits(arena, rows)
                .selectExpr(drawn.toArray(String[]::new))
                .selectExpr("*", "exp(" + location + ") * sqrt(exponential) AS death")
                .selectExpr(columns(
                        "least(int(death) + 1, followed) AS days",
                        "greatest(1, least(int(death + 0.5D), followed)) AS nearest_day",
                        "death < followed AS dead"));
    }

    /** These columns, then the covariates. */
    static String[] columns(String... first) {
        return Stream.concat(Stream.of(first), Stream.of(COVARIATES)).toArray(String[]::new);
    }

    /** The intercept, the effects and the log of the scale. */
    static double[] weibullCoefficients() {
        return Stream.of(DoubleStream.of(INTERCEPT), effects(), DoubleStream.of(Math.log(SCALE)))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    /** A Weibull's hazards are proportional, with the log ratios −effect / scale. */
    static double[] coxCoefficients() {
        return effects().map(effect -> -effect / SCALE).toArray();
    }

    private static DoubleStream effects() {
        return MODEL.stream().mapToDouble(Covariate::effect);
    }

    /** The share of a stage's patients who survive a day: the mean over all values of the other covariates. */
    static double survival(int stage, double day) {
        double[] locations = {INTERCEPT + STAGE.effect * stage};
        for (Covariate x : MODEL) {
            if (!x.equals(STAGE)) {
                locations = Arrays.stream(locations)
                        .flatMap(location -> x.values().mapToDouble(value -> location + x.effect * value))
                        .toArray();
            }
        }
        return Arrays.stream(locations)
                .map(location -> Math.exp(-Math.exp((Math.log(day) - location) / SCALE)))
                .average()
                .orElseThrow();
    }
}
