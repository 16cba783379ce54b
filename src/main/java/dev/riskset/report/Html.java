package dev.riskset.report;

import dev.riskset.Internal;
import dev.riskset.chart.Markup;
import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Parts of a result as HTML. */
@Internal
public final class Html {
    private static final Pattern SVG_WIDTH = Pattern.compile("<svg [^>]*?\\bwidth=\"([\\d.]+)\"");

    private Html() {}

    /** A result in a screenful, for a notebook's cell. It has no style sheet, which would reach the notebook too. */
    public static String digest(Result result) {
        Digest digest = new Digest(result);
        Glossary glossary = new Glossary(result);
        String opening = opening(digest.openingWithRows(), digest.cautions());
        String tables = digest.tables().stream()
                .map(main -> table(Grid.of(main.name(), main.table(), glossary))
                        + (main.table().cut()
                                ? aside("The first " + main.table().rows() + " rows.")
                                : ""))
                .collect(Collectors.joining());
        String plot = digest.mayPass() ? Plots.of(result).first().map(Plot::svg).orElse("") : "";
        return "<div><p><code>" + Markup.escape(digest.call()) + "</code></p>\n" + opening + warnings(digest.warnings())
                + tables + plot + "</div>";
    }

    static String opening(List<String> sentences, List<String> cautions) {
        return "<p class=\"opening\">" + Markup.escape(String.join(" ", sentences)) + "</p>\n"
                + cautions.stream()
                        .map(caution ->
                                "<p class=\"caution\"><strong>Caution:</strong> " + Markup.escape(caution) + "</p>\n")
                        .collect(Collectors.joining());
    }

    static String warnings(List<String> warnings) {
        return warnings.isEmpty()
                ? ""
                : warnings.stream()
                        .map(warning -> "<li>" + Markup.escape(warning) + "</li>")
                        .collect(Collectors.joining("", "<ul class=\"warnings\">", "</ul>\n"));
    }

    static String aside(String text) {
        return "<p class=\"aside\">" + Markup.escape(text) + "</p>\n";
    }

    /** It tells the style sheet the plot's width, so that a phone does not shrink it past reading. */
    static String figure(Plot plot) {
        Matcher width = SVG_WIDTH.matcher(plot.svg());
        return "<figure tabindex=\"0\" style=\"--width:" + (width.find() ? width.group(1) : "0") + "px\">" + plot.svg()
                + "</figure>\n";
    }

    /** For both screen and paper. A table that is too wide for paper is there twice: whole, and in parts. */
    static String anywhere(Grid.Group group) {
        return group.grid().onPaper().size() == 1
                ? whole(group)
                : only("screen", whole(group)) + only("paper", inParts(group));
    }

    static String only(String medium, String html) {
        return "<div class=\"" + medium + "\">" + html + "</div>\n";
    }

    static String whole(Grid.Group group) {
        return labelled(group.label(), group.grid());
    }

    static String inParts(Grid.Group group) {
        List<Grid> parts = group.grid().onPaper();
        return IntStream.range(0, parts.size())
                .mapToObj(
                        k -> labelled(k == 0 ? group.label() : (group.label() + " (continued)").strip(), parts.get(k)))
                .collect(Collectors.joining());
    }

    private static String labelled(String label, Grid grid) {
        return (label.isEmpty() ? "" : "<h4>" + Markup.escape(label) + "</h4>") + table(grid);
    }

    /** It tells the style sheet the widths of the keys, from which that works out where each stays in view. */
    private static String table(Grid grid) {
        String widths = IntStream.range(0, grid.keys())
                .mapToObj(j -> "--k" + (j + 1) + ":" + grid.fields().get(j).keyCharacters())
                .collect(Collectors.joining(";"));
        List<String> classes = IntStream.range(0, grid.fields().size())
                .mapToObj(j -> classes(grid, j))
                .toList();
        StringBuilder html =
                new StringBuilder("<div class=\"wide\" tabindex=\"0\" style=\"" + widths + "\"><table><thead><tr>");
        for (int j = 0; j < classes.size(); j++) {
            Grid.Field field = grid.fields().get(j);
            html.append("<th" + classes.get(j) + " title=\""
                    + Markup.escape(field.cells().name()) + "\">" + Markup.escape(field.heading()) + "</th>");
        }
        html.append("</tr></thead><tbody>\n");
        for (int i = 0; i < grid.rows(); i++) {
            html.append("<tr>");
            for (int j = 0; j < classes.size(); j++) {
                String cell = grid.fields().get(j).cells().values().get(i);
                String indent = cell.startsWith(PrintedTable.INDENT) ? " style=\"padding-left:1.5em\"" : "";
                html.append("<td" + classes.get(j) + indent + ">" + Markup.escape(cell) + "</td>");
            }
            html.append("</tr>\n");
        }
        return html.append("</tbody></table></div>\n").toString();
    }

    private static String classes(Grid grid, int column) {
        Grid.Field field = grid.fields().get(column);
        String role = column < grid.keys() ? "key" : field.longestValue() > Grid.LONG_TEXT ? "long" : "";
        String classes = ((field.cells().isText() ? "text " : "") + role).strip();
        return classes.isEmpty() ? "" : " class=\"" + classes + "\"";
    }
}
