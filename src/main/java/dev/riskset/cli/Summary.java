package dev.riskset.cli;

import dev.riskset.engine.stage.Analysis;
import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import dev.riskset.job.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.commons.text.WordUtils;

/** What the terminal shows of a step: its opening and its main tables, or else the tables that were asked for. */
final class Summary {
    /** The tables that are made to answer an option, with that option. */
    private static final Map<String, String> ASKED_BY = Map.ofEntries(
            Map.entry("at", "times"),
            Map.entry("functions", "times"),
            Map.entry("predictions", "predict"),
            Map.entry("quantiles", "quantiles"),
            Map.entry("contrasts", "contrasts"),
            Map.entry("pairwise", "pairwise"),
            Map.entry("trend", "trend"),
            Map.entry("term_tests", "term-tests"),
            Map.entry("cumulative", "cumulate-to"),
            Map.entry("years_lost", "years-lost"),
            Map.entry("conditional", "given"));

    private final Step step;
    private final Result result;
    private final StringJoiner text = new StringJoiner("\n");
    private final List<String> shown = new ArrayList<>();
    private final List<String> further;

    private Summary(Step step, Result result) {
        this.step = step;
        this.result = result;
        further = new ArrayList<>(result.tableNames());
    }

    /** {@code fromFlags} tells a command line from a job file, since they spell options differently. */
    static String of(Step step, Result result, boolean written, boolean fromFlags) {
        Summary summary = new Summary(step, result);
        if (!written && step.gives(Analysis.TABLES.name())) {
            result.tableNames()
                    .forEach(name -> summary.add(
                            name, PrintedTable.of(result.get(name), result.spark(), PrintedTable.MOST_ROWS)));
        } else {
            summary.addDigest();
            if (!written) {
                summary.addWhatWasAskedFor();
                summary.pointToTheRest(fromFlags);
            }
        }
        return summary.text.toString();
    }

    private void addDigest() {
        Digest digest = Digest.whole(result);
        text.add(step.title());
        digest.opening().forEach(sentences -> text.add(WordUtils.wrap(sentences, Help.WIDTH)));
        digest.cautions()
                .forEach(caution -> text.add(WordUtils.wrap("CAUTION: " + caution, Help.WIDTH, "\n         ", false)));
        text.add("");
        digest.tables().forEach(main -> add(main.name(), main.table()));
    }

    /** Who gives {@code times} wants to see the estimates at them. A result without a main table shows its first. */
    private void addWhatWasAskedFor() {

        for (String name : result.tableNames()) {
            boolean asked = ASKED_BY.containsKey(name) && step.gives(ASKED_BY.get(name));
            if (shown.isEmpty() || (asked && !shown.contains(name))) {
                add(name, PrintedTable.of(result.get(name), result.spark(), PrintedTable.HEADLINE_ROWS));
            }
        }
    }

    private void add(String name, PrintedTable table) {
        text.add((name.isEmpty() ? "" : step.title() + ": " + name + "\n") + table.text());
        shown.add(name);
        if (!table.cut()) {
            further.remove(name);
        }
    }

    private void pointToTheRest(boolean fromFlags) {
        if (!further.isEmpty()) {
            String remedy = fromFlags
                    ? "Print with --tables %s, or write all with --output FOLDER."
                    : "Print with 'tables: %s', or write all with 'output: FOLDER'.";
            text.add("More tables: " + String.join(", ", further) + ". " + remedy.replace("%s", further.get(0)) + "\n");
        }
    }
}
