package dev.riskset.report;

import dev.riskset.Internal;
import dev.riskset.chart.Markup;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One self-contained page on one or more results: warnings, plots, the main tables, the rows left out, and the options. */
public final class Report {

    private static final int OPEN_ROWS = 25;

    private final String title;
    private final List<String> headings = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();

    /** An empty page. */
    @Internal
    public Report(String title) {
        this.title = title;
    }

    /** The page on one result. */
    public static String of(Result result) {
        return new Report(result.analysis())
                .add(
                        result.analysis(),
                        result,
                        Plots.of(result).all(),
                        result.options().givenOptions())
                .html();
    }

    /** Adds a section. */
    @Internal
    public Report add(String heading, Result result, List<Plot> plots, Map<String, String> options) {
        double minCount = Double.parseDouble(result.options().givenOptions().getOrDefault("min-count", "0"));
        body.append("<h2 id=\"section-" + headings.size() + "\">" + Markup.escape(heading) + "</h2>\n");
        headings.add(heading);
        // The counts of rows have a table of their own, in which small ones can be hidden.
        List<String> warnings = result.warnings().stream()
                .filter(warning -> minCount == 0 || !warning.matches("(?s)(left out|filled in) .*"))
                .toList();
        body.append(Html.warnings(warnings));
        Optional<Table> headline = result.headline();
        headline.ifPresent(table -> table(PrintedTable.of(table, result.spark(), PrintedTable.HEADLINE_ROWS)
                .without(Set.of())));
        plots.forEach(plot -> body.append("<figure>" + plot.svg() + "</figure>\n"));
        Presentation presentation = Presentation.of(result);
        for (String name : result.tableNames()) {
            if (presentation.lists(name) && !headline.equals(Optional.of(result.get(name)))) {
                result.get(name)
                        .rowsInDriver()
                        .filter(rows -> !rows.isEmpty() && rows.size() <= PrintedTable.MOST_ROWS)
                        .ifPresent(rows -> folded(
                                name,
                                rows.size() <= OPEN_ROWS,
                                PrintedTable.of(result.get(name), result.spark(), rows.size())
                                        .without(Set.of())));
            }
        }
        if (result.rows().read() > 0) {
            folded("Rows", true, pairs("rows", "number", rows(result.rows(), minCount)));
        }
        folded("Options", false, pairs("option", "value", options));
        return this;
    }

    /** Whether it has no section yet. */
    @Internal
    public boolean isEmpty() {
        return headings.isEmpty();
    }

    /** The page. It loads nothing and runs nothing. */
    @Internal
    public String html() {
        String links = headings.size() < 2
                ? ""
                : IntStream.range(0, headings.size())
                        .mapToObj(k -> "<a href=\"#section-" + k + "\">" + Markup.escape(headings.get(k)) + "</a>")
                        .collect(Collectors.joining(" ", "<nav>", "</nav>\n"));
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,">
                <title>%s</title><style>%s</style></head>
                <body><h1>%s</h1><p class="aside">Made by Riskset. Figures are rounded; the tables' files hold all digits and rows.</p>
                %s%s</body></html>
                """.formatted(
                Markup.escape(title), Words.resource(Report.class, "report.css"), Markup.escape(title), links, body);
    }

    private static Map<String, String> rows(Tally tally, double minCount) {
        LongPredicate small = count -> count > 0 && count < minCount;
        LongFunction<String> shown = count ->
                small.test(count) ? "fewer than " + Words.number(minCount) : String.format(Locale.ROOT, "%,d", count);
        Map<String, String> rows = new LinkedHashMap<>(Map.of("read", shown.apply(tally.read())));
        Map<Reason, Tally.Rejects> changed = tally.rejects();
        changed.keySet().removeIf(reason -> reason.severity() == Reason.Severity.NOTED);
        // Its difference from the rest would give a hidden count away.
        if (changed.values().stream().noneMatch(rejects -> small.test(rejects.count()))) {
            rows.put("used", shown.apply(tally.used()));
        }
        changed.forEach((reason, rejects) -> rows.put(
                (reason.severity() == Reason.Severity.AMENDED ? "filled in, with " : "left out, with ") + reason.text(),
                shown.apply(rejects.count())));
        return rows;
    }

    private static PrintedTable pairs(String first, String second, Map<String, String> pairs) {
        return new PrintedTable(
                List.of(
                        new PrintedTable.Cells(first, true, List.copyOf(pairs.keySet())),
                        new PrintedTable.Cells(second, true, List.copyOf(pairs.values()))),
                false);
    }

    private void folded(String name, boolean open, PrintedTable table) {
        body.append("<details" + (open ? " open" : "") + "><summary>" + Markup.escape(name) + "</summary>");
        table(table);
        body.append("</details>\n");
    }

    private void table(PrintedTable table) {
        body.append(Html.table(table));
    }
}
