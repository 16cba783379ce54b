package dev.riskset.histories.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.block.Key;
import dev.riskset.registry.lexis.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CutterTest {
    private static final double FOREVER = Double.POSITIVE_INFINITY;
    private static final PersonId ID = new PersonId(1, "");
    private static final List<Variable> VARIABLES = Stream.of(Variable.Kind.values())
            .map(kind -> new Variable(kind.name(), kind, false, kind != Variable.Kind.EVENT))
            .toList();

    private record Dated(int variable, double start, double end, double value) {}

    private record Cut(double entry, double time, boolean event, List<Double> values) {}

    private static Spell<String> row(double entry, double exit, boolean event) {
        return new Spell<>(0, entry, entry, exit, event, new Object[] {null, null, -1.0, null}, "");
    }

    private static List<Cut> cut(List<Spell<String>> rows, List<Dated> records, double... breaks) {
        Parcels parcels = new Parcels(VARIABLES, 1);
        records.forEach(record -> parcels.add(ID, record.variable, record.start, record.end, record.value, ""));
        Person<String> person = Person.link(
                        rows.stream().map(row -> Map.entry(ID, row)).toList(),
                        parcels.close().stream().map(Parcels.Parcel::bytes).toList(),
                        VARIABLES)
                .get(0);
        List<Cut> cuts = new ArrayList<>();
        new Cutter<String>(new TimeScale(Clock.YEARS, false, true, breaks, new double[0], 100), VARIABLES)
                .cut(
                        person,
                        (row, piece) -> cuts.add(new Cut(
                                piece.entry(),
                                piece.time(),
                                piece.isLast() && row.event(),
                                IntStream.range(0, VARIABLES.size())
                                        .mapToObj(piece::value)
                                        .toList())));
        return cuts;
    }

    /** The first three variables just after a time, straight from their definitions. */
    private static List<Double> defined(List<Dated> records, double time) {
        IntFunction<Stream<Dated>> inForce = v ->
                records.stream().filter(record -> record.variable == v && record.start <= time && time < record.end);
        return List.of(
                inForce.apply(0).findAny().isPresent() ? 1.0 : 0.0,
                inForce.apply(1).mapToDouble(Dated::value).sum(),
                inForce.apply(2)
                        .max(Comparator.comparingDouble(Dated::start).thenComparingDouble(Dated::value))
                        .map(Dated::value)
                        .orElse(-1.0));
    }

    @Test
    void piecesFollowTheDefinitionsAndConserveTimeAndEventsInAnyOrder() {
        Random random = new Random(7);
        for (int trial = 0; trial < 400; trial++) {
            List<Spell<String>> rows = new ArrayList<>();
            for (int entry = random.nextInt(5); entry < 30; ) {
                int exit = entry + 1 + random.nextInt(15);
                rows.add(row(entry, exit, random.nextBoolean()));
                entry = exit + random.nextInt(3);
            }
            List<Dated> records = new ArrayList<>();
            for (int k = random.nextInt(trial % 10 == 0 ? 300 : 25); k > 0; k--) {
                int variable = random.nextInt(4);
                int start = random.nextInt(-5, 45);
                records.add(new Dated(
                        variable,
                        start,
                        variable == 3 || random.nextInt(5) == 0 ? FOREVER : start + random.nextInt(8),
                        random.nextInt(-1, 3)));
            }
            List<Cut> cuts = cut(rows, records, 0, 10);

            assertThat(cuts.stream().mapToDouble(cut -> cut.time - cut.entry).sum())
                    .isEqualTo(rows.stream()
                            .mapToDouble(row -> row.exit() - row.entry())
                            .sum());
            assertThat(cuts.stream().filter(Cut::event).map(Cut::time))
                    .isEqualTo(
                            rows.stream().filter(Spell::event).map(Spell::exit).toList());
            for (Cut cut : cuts) {
                for (int time = (int) cut.entry; time < cut.time; time++) {
                    assertThat(cut.values.subList(0, 3)).isEqualTo(defined(records, time));
                }
                boolean outcome = cut.values.get(3) == 1;
                assertThat(records.stream()
                                .filter(record ->
                                        record.variable == 3 && record.start > cut.entry && record.start <= cut.time)
                                .map(Dated::start)
                                .distinct())
                        .isEqualTo(outcome ? List.of(cut.time) : List.of());
                assertThat(outcome
                                || cut.time == 10
                                || rows.stream().anyMatch(row -> row.exit() == cut.time)
                                || !defined(records, cut.time).equals(cut.values.subList(0, 3)))
                        .as("a reason for the cut at %s", cut.time)
                        .isTrue();
            }
            Collections.shuffle(rows, random);
            Collections.shuffle(records, random);
            assertThat(cut(rows, records, 0, 10)).isEqualTo(cuts);
        }
    }

    @Test
    void aSumKeepsItsDigitsAndReturnsToExactlyZero() {
        List<Cut> cuts = cut(
                List.of(row(0, 9, true)),
                List.of(
                        new Dated(1, 1, 3, 1e11),
                        new Dated(1, 2, 4, 0.1),
                        new Dated(1, 2, 5, 0.2),
                        new Dated(1, 5, 6, 0.2)));
        assertThat(cuts).map(Cut::time).containsExactly(1.0, 2.0, 3.0, 4.0, 6.0, 9.0);
        assertThat(cuts.get(3).values.get(1)).isCloseTo(0.3, within(1e-16));
        assertThat(cuts.get(5).values.get(1)).isEqualTo(0.0);
    }

    @Test
    void roundOffMakesNoPiece() {
        List<Dated> records = List.of(
                new Dated(0, 0.1 + 0.2, 0.7 + 0.1, 1),
                new Dated(0, 0.8, FOREVER, 1),
                new Dated(1, -0.3 + 0.1 + 0.2, 0.5, 0.1),
                new Dated(1, 0, 0.5, 0.2),
                new Dated(1, 0.5, FOREVER, 0.3));
        assertThat(cut(List.of(row(0, 1, false)), records, 0, 0.3))
                .map(Cut::time)
                .containsExactly(0.3, 1.0);
    }

    @Test
    void idsAreEqualOnlyAsWritten() {
        assertThat(PersonId.of(new Key("190001019876543211"))).isEqualTo(PersonId.of(new Key(190001019876543211L)));
        List<String> written = List.of(
                "7",
                "007",
                "+7",
                "-7",
                "7.0",
                "0",
                "-0",
                "-",
                "18446744073709551623",
                "190001019876543211",
                "190001019876543212");
        assertThat(written.stream()
                        .map(text -> PersonId.of(new Key(text)))
                        .distinct()
                        .map(PersonId::toString))
                .isEqualTo(written);
    }
}
