package dev.riskset.registry;

import dev.riskset.engine.table.Result;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A grid of single ages and years has a shortcut. A weight of 1 rules it out, and so gives the plain walk's answer. */
class SingleYearsTest {
    private static final List<String> BIRTHDAYS = List.of("01-01", "02-28", "02-29", "03-01", "12-31");

    /** Half of the dates lie on or beside a New Year, a leap day or a birthday. */
    private static Dataset<Row> records() {
        SplittableRandom random = new SplittableRandom(5);
        return Sparks.frame("birth string, entry string, exit string, dead boolean, sex string, one int", 600, i -> {
            LocalDate birth = random.nextBoolean()
                    ? LocalDate.parse("1968-" + BIRTHDAYS.get(i % 5)).plusYears(random.nextInt(36))
                    : LocalDate.of(1968, 1, 1).plusDays(random.nextInt(13_000));
            LocalDate entry = later(birth, 1992, random);
            LocalDate exit = later(entry, entry.getYear(), random);
            LocalDate birthday = birth.withYear(exit.getYear() + 1);
            return new Object[] {
                birth.toString(),
                entry.toString(),
                (i % 7 == 0 ? birthday : exit).toString(),
                random.nextBoolean(),
                random.nextBoolean() ? "F" : "M",
                1
            };
        });
    }

    private static LocalDate later(LocalDate earliest, int year, SplittableRandom random) {
        LocalDate day = LocalDate.of(year + random.nextInt(12), 1, 1)
                .plusDays(random.nextBoolean() ? random.nextInt(-1, 2) : random.nextInt(365));
        return day.isBefore(earliest) ? earliest : day;
    }

    @ParameterizedTest
    @CsvSource({
        "auto, later, 0 to 100, 1990 to 2020, 1900, 2100",
        "rdd, earlier, 0 to 100, 1990 to 2020, 1995, 2008",
        "udaf, later, 5 to 25, 1996 to 2005, 1900, 2100",
        "auto, earlier, 10 to 11, 1998 to 2012, 1999.3, 2006.7"
    })
    void wholeYearsGiveTheCellsOfTheWalk(
            String execution, String boundary, String ages, String periods, String start, String end) {
        Dataset<Row> records = records();
        Supplier<PersonYears> split = () -> new PersonYears()
                .setBirthCol("birth")
                .setEntryCol("entry")
                .setExitCol("exit")
                .setEventCol("dead")
                .setByCols("sex")
                .setBoundary(boundary)
                .setAgeBreaks(ages)
                .setPeriodBreaks(periods)
                .setStart(start)
                .setEnd(end);
        Result shortcut = Sparks.under(execution, () -> split.get().analyze(records));
        Result walked = split.get().setWeightCol("one").analyze(records);
        Tables.assertSameTable(shortcut.table("cells"), walked.table("cells"));
        Tables.assertSameTable(shortcut.table("summary"), walked.table("summary"));
    }
}
