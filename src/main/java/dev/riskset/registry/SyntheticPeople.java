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
import org.jspecify.annotations.Nullable;

/**
 * Draws the people of a made-up registry that follows everybody alive from its first year to its last.
 *
 * <p>Everybody has the background mortality. Some adults are diagnosed, and then also risk death from the disease after
 * a Weibull time with the coefficients of {@link #TRUTH}.
 *
 * @param prevalent whether diagnoses are also made before the first year. Only the patients who live to see it are
 *     drawn.
 */
record SyntheticPeople(long seed, SyntheticMortality mortality, boolean prevalent) implements Serializable {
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

    /** Somebody alive in the years of the registry, with the day on which other causes than the disease would kill them. */
    private record Life(boolean female, int region, double birth, double death) {}

    /** A person depends on the seed and the id alone, so partitioning changes nothing. Dates are days since 1970. */
    Row person(long id) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + id).split();
        Row person;
        do {
            person = withDisease(id, mortality.isUniform() ? uniformLife(random) : variedLife(random), random);
        } while (person == null);
        return person;
    }

    /** Sex and region do not bear on who survives, so they are drawn last. Another order would change a seed's people. */
    private Life uniformLife(SplittableRandom random) {
        double birth;
        double death;
        do {
            birth = birth(random);
            death = birth + YEAR * UnitedStates1990.ageAt(exponential(random));
        } while (death < start());
        return new Life(random.nextBoolean(), random.nextInt(mortality.regions()), birth, death);
    }

    /** Sex and region are drawn anew with each birth, so that groups which live longer have more old people. */
    private Life variedLife(SplittableRandom random) {
        Life life;
        do {
            boolean female = random.nextBoolean();
            int region = random.nextInt(mortality.regions());
            double birth = birth(random);
            life = new Life(
                    female,
                    region,
                    birth,
                    mortality.death(birth, exponential(random) / mortality.factor(female, region)));
        } while (life.death < start());
        return life;
    }

    private double birth(SplittableRandom random) {
        return Math.floor(random.nextDouble(start() - (UnitedStates1990.OLDEST + 1) * YEAR, end()));
    }

    /** The record of a life that may get the disease; null if that ends it before the first year. */
    private @Nullable Row withDisease(long id, Life life, SplittableRandom random) {
        double birth = life.birth;
        double death = life.death;
        double end = end();
        double entry = Math.max(birth, start());
        double diagnosis = Math.floor(Math.max(prevalent ? birth : entry, birth + YOUNGEST_PATIENT * YEAR)
                + YEAR * exponential(random) / DIAGNOSES_PER_YEAR);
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
        if (death < start()) {
            return null;
        }
        boolean dead = death < end;
        return COLUMNS.row(
                id,
                SyntheticMortality.sex(life.female),
                SyntheticMortality.region(life.region),
                birth,
                entry,
                dead ? Math.floor(death) : Double.NaN,
                dead,
                dead ? cause : null,
                disease,
                true);
    }

    private double start() {
        return Clock.newYear(mortality.firstYear());
    }

    /** The first day that the registry does not see. */
    double end() {
        return Clock.newYear(mortality.lastYear() + 1);
    }

    private static double effect(String term) {
        return TRUTH.getOrDefault(term, 0.0);
    }

    static double exponential(SplittableRandom random) {
        return -StrictMath.log(1 - random.nextDouble());
    }
}
