package dev.riskset.histories;

import dev.riskset.engine.Words;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Register;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.input.TextColumns;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;
import dev.riskset.histories.episode.Piece;
import dev.riskset.histories.episode.Spell;
import dev.riskset.histories.episode.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of the table {@code episodes}: the input's own, and then those that are made for each piece. */
final class EpisodeColumns {
    /** Those that are made whatever the options. */
    static final Shape FIXED =
            Shape.EMPTY.wholes("episode").numbers("entry", "time").wholes("event");

    /** Fills a row. The input's own cells lie in a spell's source from {@code first} on. */
    record Cells(
            int first,
            int copied,
            int size,
            int variables,
            boolean cause,
            @Nullable String censored,
            boolean breaks,
            boolean periods)
            implements Serializable {
        Row row(Spell<Row> spell, Piece piece) {
            @Nullable Object[] cells = new Object[size];
            int at = 0;
            for (; at < copied; at++) {
                cells[at] = spell.source().get(first + at);
            }
            cells[at++] = (long) piece.episode();
            cells[at++] = piece.entry();
            cells[at++] = piece.time();
            cells[at++] = piece.isLast() && spell.event() ? 1L : 0L;
            if (cause) {
                cells[at++] = EpisodeRows.cause(spell.source())
                        .filter(any -> piece.isLast())
                        .orElse(censored);
            }
            for (int v = 0; v < variables; v++) {
                cells[at++] = piece.cell(v);
            }
            if (breaks) {
                cells[at++] = piece.intervalStart();
            }
            if (periods && !Double.isNaN(piece.period())) {
                cells[at] = piece.period();
            }
            return RowFactory.create(cells);
        }
    }

    private final Stage<?> stage;
    private final List<EpisodeVariables.Listed> listed;
    private final List<StructField> made = new ArrayList<>();
    private final List<StructField> copied;

    /** The made columns whose cells are labels, whatever their type. */
    private final Set<StructField> labelled = new HashSet<>();

    private final String censored;

    /** {@code layout} is that of an input with this schema. */
    EpisodeColumns(Stage<?> stage, StructType schema, Layout layout, Optional<Register> records) {
        this.stage = stage;
        made.addAll(List.of(FIXED.schema().fields()));
        Optional<Source> cause = stage.find(Episodes.CAUSE).map(text -> layout.resolve(Episodes.CAUSE.name(), text));
        if (cause.isEmpty()) {
            stage.refuse("without cause", Episodes.CENSORED);
        }
        censored = cause.map(source -> EpisodeTimes.censored(stage, source)).orElse("");
        cause.ifPresent(source -> make(EpisodeVariables.labels("cause", source, fits(censored, source)), true));
        Shape bands = stage.has(Episodes.BREAKS) ? Shape.EMPTY.numbers("interval_start") : Shape.EMPTY;
        bands = stage.has(Episodes.PERIOD_BREAKS) ? bands.numbers("period") : bands;
        List<String> reserved = Stream.concat(made.stream().map(StructField::name), bands.names().stream())
                .toList();
        listed = records.map(register -> EpisodeVariables.of(stage, layout, register.layout(), reserved))
                .orElseGet(() -> EpisodeVariables.withoutRecords(stage));
        listed.forEach(own -> make(own.field(), own.variable().labelled()));
        made.addAll(List.of(bands.schema().fields()));
        copied = Stream.of(schema.fields())
                .filter(field -> !TextColumns.holdsLineFaults(field) && keeps(field.name()))
                .toList();
    }

    private void make(StructField field, boolean labels) {
        made.add(field);
        if (labels) {
            labelled.add(field);
        }
    }

    /** Whether the value of {@code censored} can stand in a column of the causes' type, which may be as narrow as a byte. */
    private static boolean fits(String censored, Source cause) {
        return censored.isEmpty() || (cause.isNumeric() ? censored.matches("-?\\d{1,2}") : cause.isText());
    }

    List<EpisodeVariables.Listed> listed() {
        return listed;
    }

    List<Variable> variables() {
        return listed.stream().map(EpisodeVariables.Listed::variable).toList();
    }

    /** Whether no made column replaces the input's column of this name. */
    boolean keeps(String name) {
        return made.stream()
                .noneMatch(field -> Words.normal(field.name())
                        .strip()
                        .equalsIgnoreCase(Words.normal(name).strip()));
    }

    StructType schema() {
        return new StructType(Stream.concat(copied.stream(), made.stream()).toArray(StructField[]::new));
    }

    Cells cells(int first) {
        return new Cells(
                first,
                copied.size(),
                copied.size() + made.size(),
                listed.size(),
                stage.has(Episodes.CAUSE),
                censored.isEmpty() ? null : censored,
                stage.has(Episodes.BREAKS),
                stage.has(Episodes.PERIOD_BREAKS));
    }

    /** The columns as {@link Cells} fills them, under safe names. */
    StructType carried() {
        StructType carried = new StructType();
        for (StructField field : schema().fields()) {
            carried = carried.add(
                    "cell_" + carried.size(), labelled.contains(field) ? DataTypes.StringType : field.dataType());
        }
        return carried;
    }

    /** Gives such rows their types and names, and the metadata that say how a text file's cells are to be read. */
    Dataset<Row> named(Dataset<Row> carried) {
        StructField[] fields = schema().fields();
        return carried.select(IntStream.range(0, fields.length)
                .mapToObj(j -> {
                    Column cell = functions.col("cell_" + j);
                    return (labelled.contains(fields[j]) ? cell.cast(fields[j].dataType()) : cell)
                            .as(fields[j].name(), fields[j].metadata());
                })
                .toArray(Column[]::new));
    }
}
