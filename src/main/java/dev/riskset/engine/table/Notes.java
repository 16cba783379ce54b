package dev.riskset.engine.table;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Tally;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an analysis has to say beside its tables: warnings, and what became of the rows. */
@Internal
public final class Notes {
    private static final int MOST_WARNINGS = 200;

    /** Each text with the groups to which it applies, so that 100,000 groups do not make 100,000 lines. */
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();

    private final Tally rows = new Tally();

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

    public synchronized List<String> warnings() {
        Stream<String> shown = warnings.entrySet().stream()
                .limit(MOST_WARNINGS)
                .map(warning -> warning.getValue().isEmpty()
                        ? warning.getKey()
                        : Words.some(warning.getValue().stream()
                                        .map(group -> "[" + group + "]")
                                        .toList()) + ": " + warning.getKey());
        int more = warnings.size() - MOST_WARNINGS;
        return Stream.concat(shown, more > 0 ? Stream.of("and " + Words.count(more, "more warning")) : Stream.empty())
                .toList();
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
