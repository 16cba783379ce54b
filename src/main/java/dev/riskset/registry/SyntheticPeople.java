package dev.riskset.registry;

import dev.riskset.engine.block.Key;
import dev.riskset.engine.table.Shape;
import dev.riskset.registry.lexis.Clock;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.spark.sql.Row;

/**
 * Draws the people of a made-up registry that follows everybody alive from its first year to its last.
 *
 * <p>Background mortality is {@link UnitedStates1990}, whatever the sex or region. Some adults are diagnosed, and then also
 * risk death from the disease after a Weibull time with the coefficients of {@link #TRUTH}.
 */
record SyntheticPeople(long seed, int firstYear, int lastYear, int regions) implements Serializable {
    /** The coefficients of the log years from diagnosis to death from the disease, as {@code parametric} names them. */
    static final Map<String, Double> TRUTH = truth();

    static final Shape COLUMNS = Shape.EMPTY
            .wholes("id")
            .texts("sex", "region")
            .wholes("birth", "entry", "exit")
            .flags("dead")
            .texts("cause")
            .wholes("diagnosis")
            .texts("site", "stage")
            .flags("treated")
            .numbers("age", "years")
            .flags("synthetic");
    static final List<String> DATES = List.of("birth", "entry", "exit", "diagnosis");

    private static final List<String> SITES = List.of("colon", "lung", "skin");
    private static final List<String> STAGES = List.of("I", "II", "III");
    private static final double YEAR = 365.25;
    private static final double YOUNGEST_PATIENT = 30;
    private static final double DIAGNOSES_PER_YEAR = 0.01;

    private static Map<String, Double> truth() {
        Map<String, Double> truth = new LinkedHashMap<>();
        truth.put("(intercept)", 4.0);
        truth.put("age", -0.02);
        truth.put("site=lung", -1.0);
        truth.put("site=skin", 0.8);
        truth.put("stage=II", -0.5);
        truth.put("stage=III", -1.2);
        truth.put("treated=true", 0.4);
        truth.put("log(scale)", 0.2);
        return Collections.unmodifiableMap(truth);
    }

    /** A person depends on the seed and the id alone, so partitioning changes nothing. Dates are days since 1970. */
    Row person(long id) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + id).split();
        double start = Clock.newYear(firstYear);
        double end = Clock.newYear(lastYear + 1);
        double birth;
        double death;
        do {
            birth = Math.floor(random.nextDouble(start - (UnitedStates1990.OLDEST + 1) * YEAR, end));
            death = birth + YEAR * UnitedStates1990.ageAt(exponential(random));
        } while (death < start);
        String sex = random.nextBoolean() ? "F" : "M";
        String region = "R" + (1 + random.nextInt(regions));
        double entry = Math.max(birth, start);
        double diagnosis = Math.floor(
                Math.max(entry, birth + YOUNGEST_PATIENT * YEAR) + YEAR * exponential(random) / DIAGNOSES_PER_YEAR);
        Key disease = new Key(null, null, null, null, null, null);
        String cause = "other";
        if (diagnosis < Math.min(death, end)) {
            String site = SITES.get(random.nextInt(SITES.size()));
            String stage = STAGES.get(random.nextInt(STAGES.size()));
            boolean treated = random.nextBoolean();
            double age = (diagnosis - birth) / YEAR;
            double location = effect("(intercept)")
                    + age * effect("age")
                    + effect("site=" + site)
                    + effect("stage=" + stage)
                    + effect("treated=" + treated);
            double fatal = diagnosis
                    + YEAR * Math.exp(location + Math.exp(effect("log(scale)")) * Math.log(exponential(random)));
            cause = fatal < death ? "disease" : cause;
            death = Math.min(death, fatal);
            disease = new Key(diagnosis, site, stage, treated, age, (Math.min(death, end) - diagnosis) / YEAR);
        }
        boolean dead = death < end;
        return COLUMNS.row(
                id,
                sex,
                region,
                birth,
                entry,
                dead ? Math.floor(death) : Double.NaN,
                dead,
                dead ? cause : null,
                disease,
                true);
    }

    private static double effect(String term) {
        return TRUTH.getOrDefault(term, 0.0);
    }

    private static double exponential(SplittableRandom random) {
        return -StrictMath.log(1 - random.nextDouble());
    }
}
