package dev.riskset.report;

import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Result;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The words for the names of one result's analysis, tables and columns, from {@code glossary.txt}. */
final class Glossary {
    private static final Pattern LINE = Pattern.compile("(?m)^([^#\\s]\\S*)(?: \\((.*?)\\))? +: (.*)$");

    /** For each name, those with the most conditions first. */
    private static final Map<String, List<Entry>> ENTRIES = LINE.matcher(Words.resource(Glossary.class, "glossary.txt"))
            .results()
            .map(line -> new Entry(
                    line.group(1),
                    line.group(2) == null ? List.of() : List.of(line.group(2).split(" ", -1)),
                    line.group(3)))
            .sorted(Comparator.comparingInt(entry -> -entry.conditions.size()))
            .collect(Collectors.groupingBy(Entry::name));

    /** The endings of the columns that belong to the estimate before them. */
    private static final List<String> ENDINGS = List.of("std_error", "conf_low", "conf_high");

    /** The options whose columns appear in tables under the user's names. */
    private static final Set<String> GROUPING = Set.of("by", "group", "strata");

    private record Entry(String name, List<String> conditions, String words) {}

    private final String analysis;
    private final String level;
    private final Set<String> facts = new HashSet<>();
    private final Set<String> usersColumns = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    Glossary(Result result) {
        analysis = result.analysis();
        Stage<?> stage = result.options();
        level = BigDecimal.valueOf(stage.value(HasRows.CONF_LEVEL))
                        .movePointRight(2)
                        .toPlainString() + "%";
        facts.add(analysis);
        stage.options().forEach(option -> learn(stage, option));
    }

    private <T> void learn(Stage<?> stage, Option<T> option) {
        stage.find(option).ifPresent(value -> {
            if (GROUPING.contains(option.name())) {
                List<?> columns = value instanceof List<?> several ? several : List.of(value);
                columns.forEach(column -> usersColumns.add(
                        column.toString().replaceFirst("(?is).*\\sAS\\s+", "").replace("`", "")));
            } else if (value instanceof Enum<?> || value instanceof String) {
                facts.add(option.name() + "=" + option.type().show(value));
            }
        });
    }

    String analysis() {
        return find("analysis/" + analysis, "").orElseGet(() -> spelt(analysis.replace('-', '_')));
    }

    /** An empty name stands for a headline. */
    String table(String name) {
        return find("table/" + name, name).orElseGet(() -> spelt(name));
    }

    String column(String table, String name) {
        if (isUsers(name)) {
            return name;
        }
        return find(name, table)
                .or(() -> ending(name).flatMap(ending -> find(ending, table)))
                .orElseGet(() -> spelt(name));
    }

    /** Whether the user chose this column, to group the rows by. */
    boolean isUsers(String column) {
        return usersColumns.contains(column);
    }

    /** Whether a column is the error or a limit of an estimate before it. */
    static boolean qualifies(String column) {
        return ending(column).isPresent();
    }

    private static Optional<String> ending(String column) {
        return ENDINGS.stream().filter(column::endsWith).findFirst();
    }

    private Optional<String> find(String name, String table) {
        return ENTRIES.getOrDefault(name, List.of()).stream()
                .filter(entry -> entry.conditions.stream()
                        .allMatch(fact -> facts.contains(fact) || fact.equals("table/" + table)))
                .findFirst()
                .map(entry -> entry.words.replace("{level}", level));
    }

    /** {@code mean_residual_life} is "Mean residual life". A name of any other form is somebody's own, and stays. */
    private static String spelt(String name) {
        return name.matches("[a-z][a-z0-9_]+") ? StringUtils.capitalize(name.replace('_', ' ')) : name;
    }
}
