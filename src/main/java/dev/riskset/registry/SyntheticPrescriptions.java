package dev.riskset.registry;

import dev.riskset.engine.table.Shape;
import dev.riskset.registry.lexis.Clock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.sql.Row;

/**
 * Draws prescriptions of a drug that has no effect. Half of the patients are due to start it, on average two years after
 * their diagnosis, and then renew it eight times in ten. Nothing but death and the end of the registry bears on that, so
 * those who live longer are more often treated.
 */
record SyntheticPrescriptions(SyntheticPeople people) implements Serializable {
    static final Shape COLUMNS = Shape.EMPTY.wholes("id", "date", "supply");

    private static final int DIAGNOSIS = SyntheticPeople.COLUMNS.names().indexOf("diagnosis");
    private static final int EXIT = SyntheticPeople.COLUMNS.names().indexOf("exit");
    private static final double MEAN_WAIT = 2 * Clock.DATES.year;
    private static final double RENEWED = 0.8;
    private static final int SUPPLY = 90;
    private static final int LATEST_RENEWAL = 120;

    /** Those of one person. Dates are days since 1970. */
    List<Row> of(long id) {
        Row person = people.person(id);
        // A stream apart from the person's own, so that it tells nothing about their life.
        SplittableRandom random = new SplittableRandom(new SplittableRandom(~people.seed()).nextLong() + id).split();
        if (person.isNullAt(DIAGNOSIS) || random.nextBoolean()) {
            return List.of();
        }
        double exit = person.isNullAt(EXIT) ? people.end() : (double) person.getLong(EXIT);
        List<Row> prescriptions = new ArrayList<>();
        double day = (double) person.getLong(DIAGNOSIS) + Math.floor(MEAN_WAIT * SyntheticPeople.exponential(random));
        for (boolean due = true; due && day < exit; due = random.nextDouble() < RENEWED) {
            prescriptions.add(COLUMNS.row(id, day, SUPPLY));
            day += random.nextInt(SUPPLY, LATEST_RENEWAL + 1);
        }
        return prescriptions;
    }
}
