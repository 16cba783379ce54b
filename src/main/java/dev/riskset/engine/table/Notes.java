package dev.riskset.engine.table;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Tally;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an analysis has to say beside its tables: warnings, and what became of the rows. */
@Internal
public final class Notes {
    private static final int MOST_WARNINGS = 200;

    private static final Pattern COUNT_OF_ROWS = Pattern.compile("[\\d,]+ rows? with ");

    /** The end of a warning that lists a column's cells, since a condition matched none of them. */
    private static final Pattern LIST_OF_CELLS = Pattern.compile("(?s); (it|'[^']*') holds '.*");

    /** Each text with the groups to which it applies, so that 100,000 groups do not make 100,000 lines. */
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();

    private final Tally rows = new Tally();
    private boolean discreet;

    public synchronized void warn(String text) {
        warn("", text);
    }

    /** Warns of one group, which is described as in {@code sex=F}; an empty description means all the data. */
    public synchronized void warn(String group, String text) {
        Set<String> groups = warnings.computeIfAbsent(text, first -> new LinkedHashSet<>());
        if (!group.isEmpty()) {
            groups.add(group);
        }
    }

    /** From now on the warnings neither count rows nor quote their cells. */
    synchronized void beDiscreet() {
        discreet = true;
    }

    synchronized boolean isDiscreet() {
        return discreet;
    }

    public synchronized List<String> warnings() {
        Stream<String> shown = warnings.entrySet().stream()
                .limit(MOST_WARNINGS)
                .map(warning -> warning.getValue().isEmpty()
                        ? shown(warning.getKey())
                        : Words.some(warning.getValue().stream()
                                        .map(group -> "[" + group + "]")
                                        .toList()) + ": " + shown(warning.getKey()));
        int more = warnings.size() - MOST_WARNINGS;
        return Stream.concat(shown, more > 0 ? Stream.of("and " + Words.count(more, "more warning")) : Stream.empty())
                .toList();
    }

    private String shown(String warning) {
        if (!discreet) {
            return warning;
        }
        String text = warning;
        for (Tally.Rejects rejects : rows.rejects().values()) {
            text = text.replace(" (such as " + String.join("; ", rejects.examples()) + ")", "");
        }
        return LIST_OF_CELLS
                .matcher(COUNT_OF_ROWS.matcher(text).replaceAll("some rows with "))
                .replaceFirst("");
    }

    /** All groups that some warning is about; the texts name only the first few. */
    public synchronized Set<String> warnedGroups() {
        return warnings.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    }

    /** The rows read, used and left out. */
    public Tally rows() {
        return rows;
    }
}
