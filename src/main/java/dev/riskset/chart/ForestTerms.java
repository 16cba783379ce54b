package dev.riskset.chart;

import dev.riskset.engine.table.PlotLabels;
import dev.riskset.engine.table.Result;
import dev.riskset.numeric.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/** A regression's coefficients as the rows of a forest plot: grouped by variable, with reference levels and counts. */
final class ForestTerms {
    /** A variable and its level, apart from the equals signs of comparisons. */
    private static final Pattern LEVELLED = Pattern.compile("([^:]*?[^:<>!= ])=(?!=)([^:]*)");

    private static final Set<String> NO_EFFECTS = Set.of("(intercept)", "log(scale)");

    /** The terms of a spline mean something only together, so they are not drawn. */
    private static final Pattern OF_SPLINE = Pattern.compile("(?:^|:)spline\\d+\\(");

    /** A variable in a term, with its level if it is categorical. */
    private record Part(String variable, Optional<String> level) {
        String term() {
            return variable + level.map(own -> "=" + own).orElse("");
        }
    }

    /** A row before it has its label. {@code outcome} is the level of the outcome to which a coefficient belongs. */
    private record Line(
            List<Part> parts, List<String> group, Optional<String> outcome, Optional<Estimate> effect, double p) {
        List<String> variables() {
            return parts.stream().map(Part::variable).toList();
        }
    }

    private final List<String> by;
    private final Map<String, Part> known = new HashMap<>();
    private final Map<Map.Entry<List<String>, Part>, ForestPage.Count> counts = new HashMap<>();
    private final Map<List<String>, List<Line>> byVariables = new LinkedHashMap<>();
    private final boolean hasEffects;

    ForestTerms(Result result, ForestScale scale) {
        List<String> columns = result.get("coefficients").columns();
        by = columns.subList(0, columns.indexOf("term"));
        List<Line> references = result.tableNames().contains("level_counts") ? readCounts(result) : List.of();
        boolean levelled = columns.get(by.size() + 1).equals("level");
        int[] places = scale.columns().stream().mapToInt(columns::indexOf).toArray();
        for (Row row : Forest.rows(result, "coefficients")) {
            String term = row.getString(by.size());
            // A covariate keeps its row even without an estimate. Intercepts and scales get none, nor does a
            // time-varying effect.
            if ((known.containsKey(term) && row.isNullAt(columns.indexOf("estimate")))
                    || (!row.isNullAt(places[0])
                            && !NO_EFFECTS.contains(term)
                            && !OF_SPLINE.matcher(term).find())) {
                Line line = new Line(
                        parts(term),
                        Forest.key(row, by.size()),
                        Optional.ofNullable(levelled ? row.get(by.size() + 1) : null)
                                .map(Sketch::label),
                        Optional.of(Forest.ratio(row, places)),
                        Sketch.number(row.get(columns.indexOf("p_value"))));
                byVariables
                        .computeIfAbsent(line.variables(), first -> new ArrayList<>())
                        .add(line);
            }
        }
        hasEffects = byVariables.values().stream()
                .flatMap(List::stream)
                .flatMap(line -> line.effect.stream())
                .anyMatch(own -> !Double.isNaN(own.value()));
        Map<List<String>, List<Line>> referencesOf =
                references.stream().collect(Collectors.groupingBy(Line::variables));
        byVariables.replaceAll((variables, lines) -> PlotOrder.sorted(
                Stream.concat(referencesOf.getOrDefault(variables, List.of()).stream(), lines.stream())
                        .toList(),
                Stream.concat(variables.stream(), by.stream()).toList(),
                line -> Stream.concat(line.parts.stream().map(part -> part.level.orElse("")), line.group.stream())
                        .toList(),
                result.options()));
    }

    boolean hasEffects() {
        return hasEffects;
    }

    List<ForestPage.Section> sections(PlotLabels labels) {
        return byVariables.entrySet().stream()
                .map(own -> new ForestPage.Section(
                        own.getKey().stream().map(labels::term).collect(Collectors.joining(" × ")),
                        own.getValue().stream()
                                .limit(ForestPage.MOST_ROWS + 1)
                                .map(line -> entry(line, labels))
                                .toList()))
                .toList();
    }

    private ForestPage.Entry entry(Line line, PlotLabels labels) {
        List<String> label = new ArrayList<>();
        line.parts.forEach(part -> part.level.ifPresent(level -> label.add(labels.level(part.variable, level))));
        for (int j = 0; j < by.size(); j++) {
            label.add(labels.variable(by.get(j)) + ": " + labels.level(by.get(j), line.group.get(j)));
        }
        line.outcome.ifPresent(level -> label.add(labels.variable("level") + ": " + labels.level("level", level)));
        return new ForestPage.Entry(
                String.join(", ", label),
                line.effect,
                line.p,
                line.parts.size() == 1
                        ? counts.getOrDefault(Map.entry(line.group, line.parts.get(0)), ForestPage.Count.NONE)
                        : ForestPage.Count.NONE);
    }

    /** Gives the rows of the reference levels. */
    private List<Line> readCounts(Result result) {
        List<Line> references = new ArrayList<>();
        int at = by.size();
        for (Row row : Forest.rows(result, "level_counts")) {
            Part part = new Part(row.getString(at), Optional.ofNullable(row.getString(at + 1)));
            List<String> group = Forest.key(row, at);
            known.put(part.term(), part);
            counts.put(
                    Map.entry(group, part),
                    new ForestPage.Count(Sketch.number(row.get(at + 3)), Sketch.number(row.get(at + 4))));
            if (row.getBoolean(at + 2)) {
                references.add(new Line(List.of(part), group, Optional.empty(), Optional.empty(), Double.NaN));
            }
        }
        return references;
    }

    /** A colon joins the parts of an interaction, but a level may hold one too, so a term is split only after a known part. */
    private List<Part> parts(String term) {
        if (known.containsKey(term)) {
            return List.of(known.get(term));
        }
        for (int colon = term.lastIndexOf(':'); colon > 0; colon = term.lastIndexOf(':', colon - 1)) {
            Part first = known.get(term.substring(0, colon));
            if (first != null) {
                return Stream.concat(Stream.of(first), parts(term.substring(colon + 1)).stream())
                        .toList();
            }
        }
        Matcher levelled = LEVELLED.matcher(term);
        return List.of(
                levelled.matches()
                        ? new Part(levelled.group(1), Optional.of(levelled.group(2)))
                        : new Part(term, Optional.empty()));
    }
}
