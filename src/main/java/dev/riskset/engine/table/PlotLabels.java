package dev.riskset.engine.table;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What plots call variables and levels. A level's key is its variable, a dot and the level. Since both may hold dots themselves, a
 * key is never taken apart: each name that a plot shows is looked up whole.
 */
@Internal
public final class PlotLabels {
    private final Map<String, String> labels;

    /** The variables behind the columns that tables name after their role, such as {@code group}. */
    private final Map<String, String> roles;

    private final Set<String> ordered;
    private final Set<String> asked = new LinkedHashSet<>();
    private final Set<String> used = new HashSet<>();

    private PlotLabels(Map<String, String> labels, Map<String, String> roles, Set<String> ordered) {
        this.labels = labels;
        this.roles = roles;
        this.ordered = ordered;
    }

    public static PlotLabels none() {
        return new PlotLabels(Map.of(), Map.of(), Set.of());
    }

    /** These labels, for the plots of an analysis with these options. */
    public static PlotLabels of(Map<String, String> labels, Stage<?> options) {
        Map<String, String> given = options.givenOptions();
        Map<String, String> roles = new HashMap<>();
        Map.of("group", "group", "cause", "cause", "level", "outcome")
                .forEach((column, option) -> Optional.ofNullable(given.get(option))
                        .ifPresent(text -> roles.put(column, text.replaceFirst("(?is).*\\sAS\\s+(\\w+)$", "$1"))));
        return new PlotLabels(
                labels, roles, options.find(HasRows.ORDER).orElse(Map.of()).keySet());
    }

    /** The label of a variable, or of a table's column. */
    public String variable(String name) {
        return names(name).flatMap(own -> find(own, "").stream()).findFirst().orElse(name);
    }

    /** The label of one of its levels. The levels of the column {@code term} are a model's terms. */
    public String level(String variable, String level) {
        return names(variable)
                .flatMap(own -> find(own, "." + level).stream())
                .findFirst()
                .orElseGet(() -> variable.equals("term") ? term(level) : level);
    }

    /** A term such as {@code age:stage=II}, with its variables and levels labelled. */
    public String term(String term) {
        return labelled(term)
                .orElseGet(() -> Stream.of(term.split(":", -1))
                        .map(part -> labelled(part).orElse(part))
                        .collect(Collectors.joining(":")));
    }

    /** Whether the option {@code order} lists a variable's levels. */
    public boolean isOrdered(String variable) {
        return names(variable).anyMatch(name -> ordered.stream().anyMatch(name::equalsIgnoreCase));
    }

    /** A warning for each key that no plot has used so far. */
    public List<String> strays() {
        return labels.keySet().stream()
                .filter(key -> !used.contains(key))
                .map(key -> "labels: no plot shows a variable or level '" + key + "'"
                        + (asked.isEmpty() ? "" : "; " + Words.suggest(key, asked)))
                .toList();
    }

    private Stream<String> names(String column) {
        return Stream.concat(Stream.ofNullable(roles.get(column)), Stream.of(column))
                .distinct();
    }

    /** Any equals sign may be the one between a variable and its level. */
    private Optional<String> labelled(String part) {
        for (int sign = part.indexOf('='); sign > 0; sign = part.indexOf('=', sign + 1)) {
            String name = part.substring(0, sign);
            Optional<String> variable = find(name, "");
            Optional<String> level = find(name, "." + part.substring(sign + 1));
            if (variable.isPresent() || level.isPresent()) {
                return Optional.of(variable.orElse(name) + "=" + level.orElse(part.substring(sign + 1)));
            }
        }
        return find(part, "");
    }

    /** As in Spark, the case of a variable does not matter; that of a level does. */
    private Optional<String> find(String variable, String dottedLevel) {
        if (labels.isEmpty()) {
            return Optional.empty();
        }
        asked.add(variable + dottedLevel);
        // A map option ends its key at the first equals sign, which may be a level's own, as in size.<=20.
        String name = tight(variable);
        String rest = tight(dottedLevel + "=");
        for (Map.Entry<String, String> label : labels.entrySet()) {
            String whole = label.getKey() + "=" + label.getValue();
            if (tight(whole).regionMatches(true, 0, name, 0, name.length())
                    && tight(whole).startsWith(rest, name.length())) {
                used.add(label.getKey());
                int end = StringUtils.ordinalIndexOf(whole, "=", StringUtils.countMatches(name + rest, '='));
                return Optional.of(whole.substring(end + 1).strip());
            }
        }
        return Optional.empty();
    }

    private static String tight(String text) {
        return Words.normal(text).replaceAll(" *= *", "=");
    }
}
