package dev.riskset.histories;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Lifespan;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.histories.episode.PersonId;
import dev.riskset.histories.episode.Spell;
import dev.riskset.histories.episode.TimeScale;
import dev.riskset.histories.episode.Variable;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Reads the input of {@link Episodes}, and writes what the cutting needs of each row beside its own columns. */
final class EpisodeRows {
    // The places of those columns. One for each variable follows them, with its baseline.
    static final int BUCKET = 0;
    private static final int ID_NUMBER = 1;
    private static final int ID_TEXT = 2;
    private static final int ORIGIN = 3;
    private static final int ENTERED = 4;
    private static final int ENTRY = 5;
    private static final int EXIT = 6;
    private static final int EVENT = 7;
    private static final int CAUSE = 8;
    private static final int BASELINES = 9;

    private static final Shape FIXED = Shape.EMPTY
            .wholes("riskset_bucket", "riskset_id_number")
            .texts("riskset_id_text")
            .numbers("riskset_origin", "riskset_entered", "riskset_entry", "riskset_exit")
            .flags("riskset_event")
            .texts("riskset_cause");

    /** What the first pass finds. */
    private static final class Extent implements Mergeable<Extent> {
        private long outside;
        private long withoutLength;
        private double firstEntry = Double.POSITIVE_INFINITY;
        private double lastExit = Double.NEGATIVE_INFINITY;
        private double longest;

        void add(EpisodeTimes times, Block rows) {
            for (int i = 0; i < rows.size(); i++) {
                double exit = times.exit(rows, i);
                EpisodeTimes.Fate fate = times.fate(rows, i);
                outside += fate == EpisodeTimes.Fate.OUTSIDE ? 1 : 0;
                withoutLength += fate == EpisodeTimes.Fate.NO_LENGTH ? 1 : 0;
                firstEntry = Math.min(firstEntry, times.entered(rows, i));
                lastExit = Math.max(lastExit, exit);
                longest = Math.max(longest, exit - times.origin(rows, i));
            }
        }

        /** No time of the result is greater. */
        double latest(EpisodeTimes times) {
            return times.elapsed()
                    ? lastExit
                    : (times.origin() == Block.ABSENT ? lastExit - firstEntry : longest)
                            / times.window().clock().year;
        }

        @Override
        public void merge(Extent later) {
            outside += later.outside;
            withoutLength += later.withoutLength;
            firstEntry = Math.min(firstEntry, later.firstEntry);
            lastExit = Math.max(lastExit, later.lastExit);
            longest = Math.max(longest, later.longest);
        }
    }

    /** Where a block holds all that is read. A baseline is absent, a number's slot, or a labelled variable's factor. */
    private record Slots(
            EpisodeTimes times, int id, int cause, String censored, List<Variable> variables, int[] baselines)
            implements Serializable {
        List<List<Object[]>> cells(Block rows, int buckets) {
            return Lazy.list(rows.size(), i -> Collections.singletonList(cells(rows, i, buckets)));
        }

        private @Nullable Object[] cells(Block rows, int i, int buckets) {
            PersonId person = PersonId.of(rows.factor(id).at(i));
            @Nullable Object[] cells = new Object[BASELINES + baselines.length];
            cells[BUCKET] = person.bucket(buckets);
            cells[ID_NUMBER] = person.number();
            cells[ID_TEXT] = person.text().isEmpty() ? null : person.text();
            cells[ORIGIN] = times.origin(rows, i);
            cells[ENTERED] = times.entered(rows, i);
            cells[ENTRY] = times.entry(rows, i);
            cells[EXIT] = times.fate(rows, i) == EpisodeTimes.Fate.AT_RISK ? times.exit(rows, i) : Double.NaN;
            cells[EVENT] = times.hasEvent(rows, i);
            if (cause != Block.ABSENT) {
                Key level = rows.factor(cause).at(i);
                cells[CAUSE] = times.outlasts(rows, i) || level.is(censored) ? null : level;
            }
            for (int v = 0; v < baselines.length; v++) {
                if (baselines[v] != Block.ABSENT) {
                    cells[BASELINES + v] = variables.get(v).labelled()
                            ? rows.factor(baselines[v]).at(i)
                            : (Object) rows.numbers(baselines[v])[i];
                }
            }
            return cells;
        }
    }

    private final Cohort cohort;
    private final Slots slots;

    EpisodeRows(Cohort cohort, List<EpisodeVariables.Listed> listed) {
        this.cohort = cohort;
        Layout layout = cohort.layout();
        int id = ids(layout, cohort.source(Episodes.ID), true);
        int cause = cohort.levels(Episodes.CAUSE, false).slot();
        slots = new Slots(
                EpisodeTimes.read(cohort, cause),
                id,
                cause,
                cause == Block.ABSENT ? "" : EpisodeTimes.censored(cohort.stage(), cohort.source(Episodes.CAUSE)),
                listed.stream().map(EpisodeVariables.Listed::variable).toList(),
                listed.stream()
                        .mapToInt(own -> own.baseline()
                                .map(column -> own.variable().labelled()
                                        ? layout.factor(List.of(column), false).slot()
                                        : layout.number(column, Domain.FINITE, false))
                                .orElse(Block.ABSENT))
                        .toArray());
    }

    /** The slot of a factor of ids. Cells that look like numbers or dates stay as they are written, as codes do. */
    static int ids(Layout layout, Source id, boolean required) {
        Optional<TextStyle> style = id.detected()
                .map(found -> found.kind() == TextStyle.Kind.TEXT || found.kind() == TextStyle.Kind.QUANTITY
                        ? found
                        : found.as(TextStyle.Kind.CODE));
        return layout.idFactor(
                new Source(id.option(), id.text(), id.alias(), id.type(), style, id.expression()), required);
    }

    EpisodeTimes times() {
        return slots.times;
    }

    /** The first pass. Rows without time at risk are counted as left out here, though their entries may still be origins. */
    TimeScale survey() {
        EpisodeTimes times = slots.times;
        Stage<?> stage = cohort.stage();
        Extent extent = cohort.survey(Extent::new, (state, rows) -> state.add(times, rows));
        String end =
                cohort.source(times.elapsed() ? HasExit.TIME : Episodes.EXIT).describe();
        leaveOut(Reason.expected("no time between start and end"), extent.outside);
        leaveOut(Reason.warning("an entry equal to " + end + ", which are never at risk"), extent.withoutLength);
        if (times.elapsed() && times.hasCalendar() && extent.lastExit > Lifespan.YEARS) {
            cohort.notes()
                    .warn("with origin, times are in years, but " + end + " reaches " + Words.number(extent.lastExit)
                            + "; if it is in days, divide it by 365.25");
        }
        double[] breaks = stage.find(Episodes.BREAKS)
                .map(given -> given[0] == 0 ? given : ArrayUtils.insert(0, given, 0))
                .orElse(new double[0]);
        return new TimeScale(
                times.window().clock(),
                times.hasCalendar(),
                times.elapsed(),
                breaks,
                stage.find(Episodes.PERIOD_BREAKS).orElse(new double[0]),
                extent.latest(times));
    }

    /** Counts rows as left out after the first pass, and refuses to go on without any. */
    void leaveOut(Reason reason, long rows) {
        if (rows > 0) {
            String which = Words.count(rows, "row") + " with " + reason.text();
            cohort.notes().rows().leaveOut(reason, rows);
            if (reason.severity() != Reason.Severity.EXPECTED) {
                cohort.notes().warn("left out " + which);
            }
            InputException.check(
                    cohort.notes().rows().used() > 0, "no rows are left to analyse after leaving out " + which);
        }
    }

    /** The columns that it adds. */
    Shape shape() {
        Shape shape = FIXED;
        for (int v = 0; v < slots.baselines.length; v++) {
            shape = shape.and(
                    slots.variables.get(v).labelled() ? DataTypes.StringType : DataTypes.DoubleType,
                    "riskset_baseline_" + v);
        }
        return shape;
    }

    /** The input's own columns, and then those. */
    Dataset<Row> frame(int buckets) {
        Slots own = slots;
        return Scoring.expand(cohort.layout(), shape(), rows -> own.cells(rows, buckets));
    }

    /** Reads back a row that starts with the added columns. */
    static Map.Entry<PersonId, Spell<Row>> spell(Row row, int variables) {
        @Nullable Object[] baselines = new Object[variables];
        for (int v = 0; v < variables; v++) {
            baselines[v] = row.get(BASELINES + v);
        }
        return Map.entry(
                new PersonId(row.getLong(ID_NUMBER), row.isNullAt(ID_TEXT) ? "" : row.getString(ID_TEXT)),
                new Spell<>(
                        number(row, ORIGIN),
                        number(row, ENTERED),
                        number(row, ENTRY),
                        number(row, EXIT),
                        row.getBoolean(EVENT),
                        baselines,
                        row));
    }

    /** The cause in such a row, unless it is censored. */
    static Optional<String> cause(Row row) {
        return Optional.ofNullable(row.getString(CAUSE));
    }

    private static double number(Row row, int place) {
        return row.get(place) instanceof Double number ? number : Double.NaN;
    }
}
