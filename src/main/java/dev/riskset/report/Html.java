package dev.riskset.report;

import dev.riskset.Internal;
import dev.riskset.chart.Markup;
import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Parts of a result as HTML. */
@Internal
public final class Html {
    private Html() {}

    /** A result in a screenful, for a notebook's cell. It has no styles, which would reach the notebook too. */
    public static String digest(Result result) {
        Digest digest = new Digest(result);
        String tables = digest.tables().stream().map(Html::table).collect(Collectors.joining());
        String plot = digest.isSmall() ? Plots.of(result).first().map(Plot::svg).orElse("") : "";
        return "<div><p><code>" + Markup.escape(digest.call()) + "</code><br>" + digest.rows() + "</p>\n"
                + warnings(result.warnings()) + tables + plot + "</div>";
    }

    static String warnings(List<String> warnings) {
        return warnings.isEmpty()
                ? ""
                : warnings.stream()
                        .map(warning -> "<li>" + Markup.escape(warning) + "</li>")
                        .collect(Collectors.joining("", "<ul class=\"warnings\">", "</ul>\n"));
    }

    static String table(PrintedTable table) {
        return "<div class=\"wide\"><table><thead>" + row(table, "th", PrintedTable.Cells::name) + "</thead><tbody>"
                + IntStream.range(0, table.rows())
                        .mapToObj(
                                i -> row(table, "td", column -> column.values().get(i)))
                        .collect(Collectors.joining())
                + "</tbody></table></div>\n"
                + (table.cut() ? "<p class=\"aside\">The first " + table.rows() + " rows.</p>\n" : "");
    }

    private static String row(PrintedTable table, String tag, Function<PrintedTable.Cells, String> text) {
        return table.cells().stream()
                .map(column -> "<" + tag + (column.isText() ? " class=\"text\">" : ">")
                        + Markup.escape(text.apply(column)) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }
}
