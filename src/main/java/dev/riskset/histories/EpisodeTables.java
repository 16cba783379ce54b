package dev.riskset.histories;

import dev.riskset.chart.Axis;
import dev.riskset.chart.Chart;
import dev.riskset.chart.Sketch;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Figure;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Shape;
import dev.riskset.engine.table.Table;
import dev.riskset.histories.episode.Census;
import dev.riskset.histories.episode.Placement;
import dev.riskset.histories.episode.Variable;
import dev.riskset.numeric.Vectors;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The small tables of {@link Episodes}, its warnings and its plot, which all come from one {@link Census}. */
record EpisodeTables(List<Variable> variables, Census census) {
    static final String AT_RISK = "at_risk";
    private static final String WHO = "people";

    Table records() {
        List<Placement> placements = List.of(Placement.values());
        Shape shape = Shape.EMPTY
                .texts("variable")
                .wholes("records")
                .wholes(placements.stream()
                        .map(placement -> placement.name().toLowerCase(Locale.ROOT))
                        .toArray(String[]::new))
                .wholes("tied");
        return Table.of(
                shape,
                rows -> IntStream.range(0, variables.size()).forEach(v -> {
                    double[] counts = placements.stream()
                            .mapToDouble(placement -> (double) census.records(v, placement))
                            .toArray();
                    rows.add(variables.get(v).name(), Vectors.sum(counts), counts, census.tied(v));
                }));
    }

    Table summary() {
        return Table.of(
                Shape.EMPTY.wholes("people", "rows", "events").numbers("exposure"),
                rows -> rows.add(census.people(), census.pieces(), census.events(), census.exposure()));
    }

    /** Warns of records that reach nobody, or that disagree. */
    void warn(Notes notes) {
        warnOf(notes, Placement.MISSING, "left out records with a missing id, time, lag or duration: ", "");
        warnOf(
                notes,
                Placement.UNKNOWN_ID,
                "left out records with an unknown id, which no person with a row left has: ",
                "; ids must be written alike in both inputs, so 007 is not 7");
        IntStream.range(0, variables.size())
                .filter(census::isContested)
                .forEach(v -> notes.warn("latest: tied records of one person and time differ in '"
                        + variables.get(v).name()
                        + "', and the highest value was taken; to take another, keep only that record"));
    }

    private void warnOf(Notes notes, Placement placement, String before, String after) {
        List<String> counts = IntStream.range(0, variables.size())
                .filter(v -> census.records(v, placement) > 0)
                .mapToObj(v -> Words.count(census.records(v, placement), "record") + " of '"
                        + variables.get(v).name() + "'")
                .toList();
        if (!counts.isEmpty()) {
            notes.warn(before + String.join(", ", counts) + after);
        }
    }

    void introduce(Opening opening) {
        opening.method(
                        "Follow-up was cut into episodes in which the covariates are constant."
                                + (variables.isEmpty()
                                        ? ""
                                        : " A record counts only after its time, so that nobody is exposed before their first record."))
                .size(() -> Opening.count((double) census.people(), "person", "people") + " in "
                        + Words.count(census.pieces(), "episode") + ", with " + Words.count(census.events(), "event")
                        + ".");
    }

    /** Everybody at risk, and those for whom each {@code ever} variable is 1, at the times from the first entry to the last exit. */
    Table atRisk() {
        Map<String, long[]> series = new LinkedHashMap<>(Map.of("(all)", census.atRisk()));
        IntStream.range(0, variables.size())
                .filter(v -> variables.get(v).kind() == Variable.Kind.EVER)
                .forEach(v -> series.put(variables.get(v).name() + " = 1", census.atRisk(v)));
        long[] all = census.atRisk();
        IntSummaryStatistics followed =
                IntStream.range(0, all.length).filter(k -> all[k] > 0).summaryStatistics();
        return Table.of(
                Shape.EMPTY.texts(WHO).numbers("time", "n_risk"),
                rows -> series.forEach((who, counts) -> IntStream.rangeClosed(followed.getMin(), followed.getMax() + 1)
                        .forEach(k -> rows.add(who, census.time(k), counts[k]))));
    }

    static List<Figure> plot(Result result) {
        Stage<?> stage = result.options();
        String scale = stage.has(Episodes.ORIGIN)
                ? "Years since origin"
                : stage.has(Episodes.EXIT) ? "Years since first entry" : Axis.timeLabel(result);
        return result.forPlots(AT_RISK).stream()
                .map(table -> Sketch.of(table, result, List.of(WHO), List.of("time", "n_risk")))
                .filter(sketch -> !sketch.series().isEmpty())
                .map(sketch -> new Chart(
                                "People at risk",
                                sketch,
                                Axis.free(scale),
                                Axis.fromZero("People"),
                                series -> series.line("time", "n_risk"))
                        .figure("at-risk"))
                .toList();
    }
}
