package dev.riskset.report;

import dev.riskset.chart.Markup;
import dev.riskset.engine.Words;
import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.stage.Presentation;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One result's part of a report: its opening, main tables, plots and further tables, the rows left out, and the options. */
final class Section {
    /** Of a longer table, only the first groups are shown. */
    private static final int MOST_ROWS = 2500;

    /** A further table of more rows is folded on the screen, unless it is the analysis' first. */
    private static final int OPEN_ROWS = 60;

    /** A table with more times than this in a group is a curve, which its plot shows better. */
    private static final int MOST_TIMES = 25;

    private final Result result;
    private final Glossary glossary;
    private final StringBuilder html = new StringBuilder();
    private final List<String> notShown = new ArrayList<>();

    private Section(Result result) {
        this.result = result;
        glossary = new Glossary(result);
    }

    static String of(Result result, List<Plot> plots, Map<String, String> options) {
        Digest digest = Digest.whole(result);
        String opening = Html.opening(digest.opening(), digest.cautions());
        Section section = new Section(result);
        List<Digest.Main> mains = digest.tables();
        mains.forEach(section::main);
        plots.forEach(plot -> section.html.append(Html.figure(plot)));
        result.tableNames().stream()
                .filter(name -> mains.stream()
                        .noneMatch(main ->
                                main.name().equals(name) && !main.table().cut()))
                .forEach(section::further);
        if (!section.notShown.isEmpty()) {
            section.html.append(
                    Html.aside("Tables that are not shown here: " + String.join(", ", section.notShown) + "."));
        }
        if (result.rows().read() > 0) {
            section.pairs("Rows of the input", "Rows", "Number", digest.rowCounts());
        }
        section.pairs("Options", "Option", "Value", options);
        // Making a table can add a warning, so these are gathered last.
        return opening + Html.warnings(digest.warnings()) + section.html;
    }

    private void main(Digest.Main main) {
        html.append(heading("h3", main.name(), ""))
                .append(each(Grid.of(main.name(), main.table(), glossary).groups(), Html::anywhere));
        if (main.table().cut()) {
            html.append(Html.aside("The first " + main.table().rows() + " rows."));
        }
    }

    private void further(String name) {
        Optional<Integer> size = Presentation.of(result).lists(name)
                ? result.get(name).rowsInDriver().map(List::size)
                : Optional.empty();
        if (size.isEmpty()) {
            notShown.add(name);
        } else if (size.get() > 0) {
            further(name, size.get());
        }
    }

    private void further(String name, int rows) {
        PrintedTable table =
                PrintedTable.of(result.get(name), result.spark(), MOST_ROWS).without(Set.of());
        List<Grid.Group> all = Grid.of(name, table, glossary).groups();
        int longest = all.stream().mapToInt(group -> group.grid().rows()).max().orElse(0);
        boolean isCurve = table.columns().contains("time") && longest > MOST_TIMES && !name.matches("at(_.*)?");
        if (isCurve && longest > PrintedTable.MOST_ROWS) {
            notShown.add(name);
            return;
        }
        // The last group of a table that is cut may lack rows.
        List<Grid.Group> groups = table.cut() && all.size() > 1 ? all.subList(0, all.size() - 1) : all;
        int shown = groups.stream().mapToInt(group -> group.grid().rows()).sum();
        String rest = table.cut()
                ? Html.aside(String.format(
                        Locale.ROOT, "The first %,d of %,d rows. The table %s has them all.", shown, rows, name))
                : "";
        String summary = heading("summary", name, " (" + Words.count(rows, "row") + ")");
        if (isCurve) {
            html.append("<details class=\"curve\">" + summary + each(groups, Html::anywhere) + rest + "</details>\n");
        } else if (rows <= OPEN_ROWS || result.tableNames().indexOf(name) == 0) {
            html.append(heading("h3", name, "") + each(groups, Html::anywhere) + rest);
        } else {
            // Browsers do not print what is in a closed fold, so paper has a copy outside it.
            html.append(Html.only("screen", "<details>" + summary + each(groups, Html::whole) + rest + "</details>"));
            html.append(Html.only("paper", heading("h3", name, "") + each(groups, Html::inParts) + rest));
        }
    }

    private String heading(String tag, String table, String more) {
        return "<" + tag + " title=\"" + Markup.escape(table) + "\">" + Markup.escape(glossary.table(table) + more)
                + "</" + tag + ">\n";
    }

    private static String each(List<Grid.Group> groups, Function<Grid.Group, String> html) {
        return groups.stream().map(html).collect(Collectors.joining());
    }

    private void pairs(String heading, String first, String second, Map<String, String> pairs) {
        if (!pairs.isEmpty()) {
            Grid grid = new Grid(List.of(texts(first, pairs.keySet()), texts(second, pairs.values())), 1);
            html.append("<h3>" + heading + "</h3>\n").append(Html.whole(new Grid.Group("", grid)));
        }
    }

    private static Grid.Field texts(String heading, Collection<String> values) {
        return new Grid.Field(heading, new PrintedTable.Cells(heading, true, List.copyOf(values)));
    }
}
