package dev.riskset.engine.stage;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A result in a screenful: its opening and its main tables. It shows no count that {@code min-count} hides, and under {@code disclosure: strict} no count of rows. */
@Internal
public final class Digest {
    /** Some tables cost passes, which showing a result of more rows must not start. */
    private static final long FEW_ROWS = 1_000_000;

    private final Result result;
    private final boolean mayPass;
    private final double minCount;

    /** A main table. Its name is empty if it is not known to be one of the result's own. */
    public record Main(String name, PrintedTable table) {}

    /** One that is quick to show, whatever the size of the data. */
    public Digest(Result result) {
        this(result, result.rows().used() <= FEW_ROWS);
    }

    private Digest(Result result, boolean mayPass) {
        this.result = result;
        this.mayPass = mayPass;
        minCount = Double.parseDouble(result.options().givenOptions().getOrDefault("min-count", "0"));
    }

    /** One that leaves nothing out, though that may cost passes. */
    public static Digest whole(Result result) {
        return new Digest(result, true);
    }

    /** The analysis and its options, as in a call. */
    public String call() {
        return result.analysis()
                + result.options().givenOptions().entrySet().stream()
                        .map(option -> option.getKey() + ": " + option.getValue())
                        .collect(Collectors.joining("; ", "(", ")"));
    }

    /** What was estimated and how, then on whom. Where the result does not say, the analysis' purpose and the rows used. */
    public List<String> opening() {
        // Counting the people may take a pass.
        Optional<String> size = mayPass ? result.opening().size() : Optional.empty();
        return Stream.of(result.opening().method().or(this::purpose), size.or(this::rows))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The opening and the rows used, for where nothing else tells of the rows. */
    public List<String> openingWithRows() {
        return Stream.concat(opening().stream(), rows().stream()).distinct().toList();
    }

    private Optional<String> purpose() {
        return result.options() instanceof Analysis<?> analysis
                ? Optional.of(StringUtils.capitalize(
                                StringUtils.substringBefore(analysis.about().summary(), ";")) + ".")
                : Optional.empty();
    }

    private Optional<String> rows() {
        Tally rows = result.rows();
        return result.isDiscreet() || rows.read() == 0 || hides(rows.used()) || hides(rows.read()) || hidesAReason()
                ? Optional.empty()
                : Optional.of(Words.count(rows.used(), "row") + " used of " + shown(rows.read()) + ".");
    }

    /** How many rows were read, used, filled in and left out. */
    public Map<String, String> rowCounts() {
        if (result.isDiscreet()) {
            return Map.of();
        }
        Map<String, String> counts =
                new LinkedHashMap<>(Map.of("read", shown(result.rows().read())));
        // Its difference from the rest would give a hidden count away.
        if (!hidesAReason()) {
            counts.put("used", shown(result.rows().used()));
        }
        changedRows()
                .forEach((reason, rejects) -> counts.put(
                        (reason.severity() == Reason.Severity.AMENDED ? "filled in, with " : "left out, with ")
                                + reason.text(),
                        shown(rejects.count())));
        return counts;
    }

    private Map<Reason, Tally.Rejects> changedRows() {
        Map<Reason, Tally.Rejects> changed = result.rows().rejects();
        changed.keySet().removeIf(reason -> reason.severity() == Reason.Severity.NOTED);
        return changed;
    }

    private boolean hidesAReason() {
        return changedRows().values().stream().anyMatch(rejects -> hides(rejects.count()));
    }

    private boolean hides(long count) {
        return count > 0 && count < minCount;
    }

    private String shown(long count) {
        return hides(count) ? "fewer than " + Words.number(minCount) : String.format(Locale.ROOT, "%,d", count);
    }

    /** What the result's own checks have found, if it may spend passes on them. */
    public List<String> cautions() {
        return mayPass ? result.opening().cautions() : List.of();
    }

    /** The warnings so far. Under {@code min-count}, without those that count rows. */
    public List<String> warnings() {
        return result.warnings().stream()
                .filter(warning -> minCount == 0 || !warning.matches("(?s)(left out|filled in) .*"))
                .toList();
    }

    /** Whether it may start further passes. */
    public boolean mayPass() {
        return mayPass;
    }

    /** Those that a model prints, or else the headline; none that is empty. */
    public List<Main> tables() {
        Presentation presentation = Presentation.of(result);
        List<String> names = presentation.printedTables(result);
        Stream<Main> tables = names.isEmpty()
                ? result.headline().stream().map(this::headline)
                : names.stream()
                        .limit(mayPass ? Long.MAX_VALUE : 1)
                        .map(name -> new Main(name, presentation.print(result, name)));
        return tables.filter(main -> main.table.rows() > 0).toList();
    }

    private Main headline(Table table) {
        String name = result.tableNames().stream()
                .filter(own -> mayPass && result.get(own).equals(table))
                .findFirst()
                .orElse("");
        return new Main(
                name,
                PrintedTable.of(table, result.spark(), PrintedTable.HEADLINE_ROWS)
                        .without(Set.of()));
    }

    public String text() {
        StringJoiner text = new StringJoiner("\n").add(call());
        openingWithRows().forEach(text::add);
        cautions().forEach(caution -> text.add("Caution: " + caution));
        text.add("");
        tables().forEach(main -> text.add(main.table.text()));
        warnings().forEach(warning -> text.add("Warning: " + warning));
        return text.toString().stripTrailing();
    }
}
