package dev.riskset.histories;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.input.TextColumns;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.TextStyle;
import dev.riskset.histories.episode.Variable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** The variables that the options of {@link Episodes} list, with their columns in the records and in the input. */
final class EpisodeVariables {
    private static final Map<Variable.Kind, Option<List<String>>> OPTIONS = new EnumMap<>(Map.of(
            Variable.Kind.EVER, Episodes.EVER,
            Variable.Kind.COUNT, Episodes.COUNT,
            Variable.Kind.LATEST, Episodes.LATEST,
            Variable.Kind.EVENT, Episodes.RECORD_EVENTS));

    /** A variable, its expression of the records, and the input's column of its name. */
    record Listed(
            Variable variable,
            Source source,
            Optional<Source> baseline,
            Optional<String> lag,
            Optional<String> duration) {
        /** Its column in the result. */
        StructField field() {
            if (!variable.labelled()) {
                return DataTypes.createStructField(
                        variable.name(), variable.hasValues() ? DataTypes.DoubleType : DataTypes.LongType, true);
            }
            return labels(
                    variable.name(),
                    source,
                    baseline.filter(column -> !column.isBlank()).stream()
                            .allMatch(column -> column.type().equals(source.type())));
        }
    }

    private EpisodeVariables() {}

    /** Refuses options that have no use without {@code records}. */
    static List<Listed> withoutRecords(Stage<?> stage) {
        stage.refuse(
                "without records",
                Episodes.RECORD_ID,
                Episodes.RECORD_TIME,
                Episodes.EVER,
                Episodes.COUNT,
                Episodes.LATEST,
                Episodes.RECORD_EVENTS,
                Episodes.LAG,
                Episodes.DURATION);
        return List.of();
    }

    /** Refuses a variable whose name is taken, by an earlier one, the input or one of the {@code reserved} columns. */
    static List<Listed> of(Stage<?> stage, Layout input, Layout records, List<String> reserved) {
        List<Listed> listed = new ArrayList<>();
        OPTIONS.forEach((kind, option) -> {
            for (Source source : records.resolve(stage, option)) {
                String name = source.text();
                boolean latest = kind == Variable.Kind.LATEST;
                requireFree(source, reserved.stream().noneMatch(name::equalsIgnoreCase), "a column of the result");
                requireFree(
                        source,
                        listed.stream().noneMatch(other -> other.variable.name().equalsIgnoreCase(name)),
                        "another variable");
                requireFree(source, latest || !input.has(name), "a column of the input");
                Optional<Source> baseline =
                        input.has(name) ? Optional.of(input.resolve(option.name(), name)) : Optional.empty();
                boolean labelled = latest && !(source.isBlank() ? baseline.orElse(source) : source).isNumeric();
                Optional<String> duration = entry(stage, Episodes.DURATION, name);
                listed.add(new Listed(
                        new Variable(name, kind, labelled, duration.isPresent()),
                        source,
                        baseline,
                        entry(stage, Episodes.LAG, name),
                        duration));
            }
        });
        InputException.check(
                !listed.isEmpty(),
                "records makes no variable; list one in ever, count, latest or record-events, such as ever: \"true AS treated\"");
        List<String> timed = listed.stream()
                .map(Listed::variable)
                .filter(variable -> variable.kind() != Variable.Kind.EVENT)
                .map(Variable::name)
                .toList();
        for (Option<Map<String, String>> option : List.of(Episodes.LAG, Episodes.DURATION)) {
            for (String key : stage.find(option).orElse(Map.of()).keySet()) {
                InputException.check(
                        timed.stream().anyMatch(key::equalsIgnoreCase),
                        option + ": '" + key + "' is no variable of ever, count or latest; "
                                + (timed.isEmpty() ? "leave it out" : Words.suggest(key, timed)));
            }
        }
        return List.copyOf(listed);
    }

    private static void requireFree(Source source, boolean free, String owner) {
        InputException.check(
                free,
                source.option() + ": the variable '" + source.text() + "' has the name of " + owner
                        + "; give it another with AS");
    }

    private static Optional<String> entry(Stage<?> stage, Option<Map<String, String>> option, String name) {
        return stage.find(option).orElse(Map.of()).entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** A column of a source's levels: of the source's type if all values fit that, and else text that later steps read like the source. */
    static StructField labels(String name, Source source, boolean fit) {
        if (fit
                && !source.isText()
                && !source.isBlank()
                && !source.type().typeName().matches("array|map|struct")) {
            return DataTypes.createStructField(name, source.type(), true);
        }
        return source.detected()
                .filter(style -> fit && !source.isBlank())
                .map(style -> TextColumns.field(name, TextStyle.PLAIN.as(style.kind())))
                .orElseGet(() -> DataTypes.createStructField(name, DataTypes.StringType, true));
    }
}
