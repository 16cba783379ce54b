package dev.riskset.regression;

import dev.riskset.engine.InputException;
import dev.riskset.engine.expression.Operand;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.Stage;
import dev.riskset.regression.design.Spline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The option {@code covariates} taken apart: its interactions into variables, and each variable's name from what it stands for. */
final class CovariateList {
    /** Colons outside quotes and brackets that are not SQL's {@code ::}. */
    private static final Pattern COLON = Pattern.compile("'[^']*'|\"[^\"]*\"|`[^`]*`|::|[():]");

    /** An item of the list, and the parts whose product it is. */
    record Item(String name, List<Part> parts) {}

    /** A variable by name, and its spline if it enters as one. */
    record Part(String name, @Nullable Spline spline) {}

    private final Stage<?> stage;
    private final Layout layout;
    private final List<Item> items = new ArrayList<>();
    private final Map<String, Spline> splines = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** What was written for each name that {@code AS} gives. */
    private final Map<String, String> written = new HashMap<>();

    CovariateList(Stage<?> stage, Layout layout) {
        this.stage = stage;
        this.layout = layout;
        for (String text : FurtherCovariates.allEntries(stage)) {
            List<String> parts = parts(text);
            List<String> names = parts.stream().map(this::name).toList();
            items.add(new Item(
                    names.equals(parts) ? text : String.join(":", names),
                    parts.stream().map(this::part).toList()));
        }
        InputException.check(
                items.stream().map(Item::name).distinct().count() == items.size(),
                "covariates: an entry is listed twice; list each once");
    }

    private String name(String part) {
        Optional<String> given = layout.givenName(part);
        given.ifPresent(name -> InputException.check(
                written.computeIfAbsent(name, first -> part).equals(part),
                "covariates: two are named " + name + "; give each a name of its own"));
        return given.orElse(part);
    }

    private Part part(String text) {
        Optional<SplineCall> call = layout.has(text) ? Optional.empty() : SplineCall.parse(text);
        if (call.isEmpty()) {
            return new Part(name(text), null);
        }
        String name = name(call.get().argument());
        Spline spline = call.get().spline();
        InputException.check(
                splines.computeIfAbsent(layout.has(name) ? name : StringUtils.deleteWhitespace(name), first -> spline)
                        .equals(spline),
                "covariates: '" + name + "' has two different splines; write the same spline in every entry");
        return new Part(name, spline);
    }

    /** The parts of all entries, each once. */
    List<Part> distinctParts() {
        return items.stream().flatMap(item -> item.parts.stream()).distinct().toList();
    }

    /** The columns from which a variable is computed, through any names that {@code AS} gives. */
    Set<String> columns(String name) {
        Set<String> columns = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> operands = resolve(name)
                .expression()
                .map(expression ->
                        expression.operands().stream().map(Operand::name).toList())
                .orElseGet(() -> List.of(
                        written.containsKey(name)
                                ? written(name).replaceFirst("(?is)(.*\\S)\\s+AS\\s.*", "$1")
                                : name));
        for (String operand : operands) {
            columns.addAll(variables().stream()
                    .filter(other -> !layout.has(operand)
                            && written.containsKey(other)
                            && other.equalsIgnoreCase(operand)
                            && !other.equals(name))
                    .findFirst()
                    .map(this::columns)
                    .orElse(Set.of(operand)));
        }
        return columns;
    }

    /** The same for all parts of an entry. */
    Set<String> columns(Item entry) {
        return entry.parts.stream()
                .flatMap(part -> columns(part.name).stream())
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
    }

    /** Whether a variable is computed from the event time. */
    boolean holdsEventTime(String name) {
        return !layout.has("_t") && columns(name).contains("_t");
    }

    List<Item> entries() {
        return items;
    }

    /** The names of the variables, each once. */
    List<String> variables() {
        return items.stream()
                .flatMap(item -> item.parts.stream())
                .map(Part::name)
                .distinct()
                .toList();
    }

    String written(String name) {
        return written.getOrDefault(name, name);
    }

    /** The column of a variable. Later expressions may use its name. */
    Source resolve(String name) {
        Source source = layout.resolve(FurtherCovariates.optionOf(stage, written(name)), written(name));
        if (written.containsKey(name)) {
            layout.define(name, source);
        }
        return source;
    }

    /** In R, a + b lists two terms and a * b three. */
    List<String> doubts() {
        Set<String> single = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        single.addAll(variables());
        List<String> doubts = new ArrayList<>();
        for (String name : variables()) {
            List<String> columns = resolve(name).formulaColumns();
            if (!written.containsKey(name) && columns.size() > 1 && !single.containsAll(columns)) {
                doubts.add("covariates: '" + name + "' is computed and fitted as one term; for a term each list "
                        + String.join(", ", columns) + (name.contains("*") ? ", " + String.join(":", columns) : "")
                        + ", or say that one is meant by adding AS and a name");
            }
        }
        return doubts;
    }

    private List<String> parts(String text) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        Matcher token = COLON.matcher(text);
        while (!layout.has(text) && token.find()) {
            depth += token.group().equals("(") ? 1 : token.group().equals(")") ? -1 : 0;
            if (depth == 0 && token.group().equals(":")) {
                parts.add(text.substring(start, token.start()).strip());
                start = token.end();
            }
        }
        parts.add(text.substring(start).strip());
        return parts;
    }
}
