package dev.riskset.report;

import dev.riskset.Internal;
import dev.riskset.chart.Markup;
import dev.riskset.engine.Words;
import dev.riskset.engine.table.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One self-contained page on one or more results: what was estimated, the tables and the plots, for a screen or for paper. */
public final class Report {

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

    /** Adds a section. {@code heading} is the analysis' name, or a step's with that in brackets. */
    @Internal
    public Report add(String heading, Result result, List<Plot> plots, Map<String, String> options) {
        String analysis = new Glossary(result).analysis();
        String words = heading.equals(result.analysis())
                ? analysis
                : analysis + " (" + heading.replace(" (" + result.analysis() + ")", "") + ")";
        body.append("<h2 id=\"section-" + headings.size() + "\">" + Markup.escape(words) + "</h2>\n");
        body.append(Section.of(result, plots, options));
        headings.add(words);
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
                <body><h1>%s</h1><p class="aside">Made by Riskset. Figures are rounded; the tables' files hold all digits and rows.
                <span class="phone">Wide tables and plots scroll sideways.</span></p>
                %s%s</body></html>
                """.formatted(
                Markup.escape(title), Words.resource(Report.class, "report.css"), Markup.escape(title), links, body);
    }
}
