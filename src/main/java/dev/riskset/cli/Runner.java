package dev.riskset.cli;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.pass.Folds;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.table.Result;
import dev.riskset.io.Inputs;
import dev.riskset.io.Manifest;
import dev.riskset.io.Publication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs jobs in one Spark session. */
final class Runner {
    private static final String STEP = "step:";

    private final SparkSession spark;
    private final Console console;

    Runner(SparkSession spark, Console console) {
        this.spark = spark;
        this.console = console;
    }

    /** Runs work on behalf of a step, and puts the step's name before a mistake's message. */
    static <R> R naming(String step, Supplier<R> work) {
        try {
            return Folds.unwrapping(work);
        } catch (InputException mistake) {
            throw step.isEmpty() ? mistake : new InputException("step " + step + ": " + mistake.getMessage(), mistake);
        }
    }

    /** Runs a job, whose {@code label} leads each line on standard error. */
    void run(String label, Job job) throws IOException {
        Map<String, Result> done = new LinkedHashMap<>();
        if (job.output().isEmpty()) {
            job.steps()
                    .forEach(step -> done.put(
                            step.name(), naming(step.name(), () -> runStep(label, job, step, done, Optional.empty()))));
            return;
        }
        long start = System.nanoTime();
        String output = job.locate(job.output().get());
        try (Publication publication = new Publication(spark, output)) {
            job.steps()
                    .forEach(step -> done.put(
                            step.name(),
                            naming(step.name(), () -> runStep(label, job, step, done, Optional.of(publication)))));
            if (job.hasSteps()) {
                List<String> warnings = new ArrayList<>();
                done.forEach(
                        (name, result) -> result.warnings().forEach(warning -> warnings.add(name + ": " + warning)));
                publication.writeManifest(
                        "", Manifest.ofSteps(List.copyOf(done.keySet()), warnings, secondsSince(start)));
            }
            publication.commit();
        }
        console.say("Wrote " + output.replaceFirst("^file:", "")
                + String.format(Locale.ROOT, " in %.1f s", secondsSince(start)));
    }

    private Result runStep(
            String label, Job job, Step step, Map<String, Result> earlier, Optional<Publication> publication) {
        long start = System.nanoTime();
        String title = step.name().isEmpty() ? step.analysisName() : step.name() + " (" + step.analysisName() + ")";
        try (Scope scope = new Scope(spark);
                Progress progress = new Progress(console, title)) {
            Result result = step.run(
                    spark,
                    (option, location, reading) -> location.startsWith(STEP)
                            ? stepTable(option, location, earlier)
                            : Inputs.read(spark, option, job.locate(location), reading),
                    scope);
            progress.now("making tables");
            if (publication.isPresent()) {
                publication.get().writeTables(step.name(), result, step.format());
                publication
                        .get()
                        .writeManifest(
                                step.name(),
                                Manifest.of(step.analysisName(), step.options(), result, secondsSince(start)));
                result.headline()
                        .ifPresent(
                                table -> console.say(PrintedTable.of(title, table, spark, PrintedTable.HEADLINE_ROWS)));
            } else {
                result.tableNames()
                        .forEach(name -> console.say(
                                PrintedTable.of(title + ": " + name, result.get(name), spark, PrintedTable.MOST_ROWS)));
            }
            result.warnings()
                    .forEach(warning -> console.tell(label + ": warning: "
                            + (step.name().isEmpty() ? "" : "step " + step.name() + ": ") + warning));
            return result;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Dataset<Row> stepTable(String option, String location, Map<String, Result> earlier) {
        List<String> known = new ArrayList<>();
        for (Map.Entry<String, Result> step : earlier.entrySet()) {
            for (String table : step.getValue().tableNames()) {
                known.add(STEP + step.getKey() + "/" + table);
                if (known.contains(location)) {
                    return step.getValue().table(table);
                }
            }
        }
        throw new InputException(option + ": no earlier step makes '" + location + "'; "
                + (known.isEmpty() ? "put that step first" : Words.suggest(location, known)));
    }

    private static double secondsSince(long start) {
        return Math.round((System.nanoTime() - start) / 1e6) / 1e3;
    }
}
