package dev.riskset.job;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.pass.Folds;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.table.Result;
import dev.riskset.io.Credentials;
import dev.riskset.io.FormulaGuard;
import dev.riskset.io.Storage;
import dev.riskset.io.read.Findings;
import dev.riskset.io.read.Inputs;
import dev.riskset.io.read.Parses;
import dev.riskset.io.read.ReadOptions;
import dev.riskset.io.write.Manifest;
import dev.riskset.io.write.Publication;
import dev.riskset.io.write.TableFormat;
import dev.riskset.report.Plot;
import dev.riskset.report.Plots;
import dev.riskset.report.Report;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs one job in a Spark session. */
@Internal
public final class Runner {
    private static final String STEP = "step:";

    private final SparkSession spark;
    private final Audience audience;
    private final Job job;
    private final Map<String, Step.Outcome> done = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Report report;

    /** Lasts for all steps. */
    private final Scope shared;

    private final Parses parses;

    /** The drafts of models that are saved outside the output. They are published with it. */
    private final List<Publication> models = new ArrayList<>();

    public Runner(SparkSession spark, Audience audience, Job job) {
        this.spark = spark;
        this.audience = audience;
        this.job = job;
        shared = new Scope(spark);
        parses = new Parses(shared);
        report = new Report(job.output()
                .map(output -> new Path(job.locate(output).replaceFirst("^table:", "")).getName())
                .orElse(""));
    }

    /** Runs work on behalf of a step, and puts the step's name before a mistake's message. */
    static <R> R naming(String step, Supplier<R> work) {
        try {
            return Folds.unwrapping(work);
        } catch (InputException mistake) {
            throw step.isEmpty() ? mistake : new InputException("step " + step + ": " + mistake.getMessage(), mistake);
        }
    }

    /** Runs and publishes it, and gives what each step has made. */
    public List<Step.Outcome> run() throws IOException {
        try (shared) {
            runAndPublish();
            for (Publication model : models) {
                model.commit();
            }
            job.steps().stream()
                    .flatMap(step -> step.modelFolder().stream())
                    .forEach(folder -> audience.stored("Saved the model in " + shown(job.locate(folder))));
            return List.copyOf(done.values());
        } finally {
            for (Publication model : models) {
                model.close();
            }
        }
    }

    private void runAndPublish() throws IOException {
        if (job.output().isEmpty()) {
            runSteps(Optional.empty());
            return;
        }
        long start = System.nanoTime();
        String output = job.locate(job.output().get());
        InputException.check(
                Storage.tableName(output).isEmpty() || job.steps().stream().noneMatch(Runner::inWorkbook),
                "format: xlsx needs a folder as output; name one, or leave out format");
        try (Publication publication = Publication.to(spark, output)) {
            runSteps(Optional.of(publication));
            if (job.hasSteps()) {
                writeReport(publication);
                Map<String, Object> options = Map.of("steps", List.copyOf(done.keySet()));
                publication.writeManifest(
                        "", new Manifest(spark, "steps", options, secondsSince(start)).warnings(warnings));
            }
            publication.commit();
        }
        audience.stored("Wrote " + shown(output) + String.format(Locale.ROOT, " in %.1f s", secondsSince(start)));
    }

    private void runSteps(Optional<Publication> publication) {
        for (Step step : job.steps()) {
            done.put(step.name(), naming(step.name(), () -> runStep(step, publication)));
        }
    }

    private Step.Outcome runStep(Step step, Optional<Publication> publication) {
        long start = System.nanoTime();
        List<Findings> inputs = new ArrayList<>();
        audience.begun(step);
        try (Scope scope = new Scope(spark)) {
            Step.Outcome outcome = analyze(step, inputs, scope);
            Result result = outcome.result();
            inputs.forEach(input -> input.warnings().forEach(result::warn));
            audience.analysed(step);
            if (step.modelFolder().isPresent()) {
                save(step, outcome.fitted(), job.locate(step.modelFolder().get()), publication);
            }
            if (publication.isPresent()) {
                publish(step, result, inputs, publication.get(), start);
            }
            audience.finished(step, result, publication.isPresent());
            result.warnings().forEach(warning -> warnings.add(step.name() + ": " + warning));
            return outcome;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A failed job shows no warnings, so what the readers doubted goes into the refusal of a missing column. */
    private Step.Outcome analyze(Step step, List<Findings> inputs, Scope scope) {
        try {
            return step.run(
                    spark, (option, location, reading) -> open(option, location, reading, inputs), job::locate, scope);
        } catch (InputException mistake) {
            String message = String.valueOf(mistake.getMessage());
            List<String> hints =
                    inputs.stream().flatMap(input -> input.hints().stream()).toList();
            throw hints.isEmpty() || !message.contains("column")
                    ? mistake
                    : new InputException(message + " (" + String.join("; ", hints) + ")", mistake);
        }
    }

    private void publish(Step step, Result result, List<Findings> inputs, Publication publication, long start)
            throws IOException {
        for (String name : result.tableNames()) {
            publication
                    .writeTable(
                            step.name(),
                            name,
                            result.get(name),
                            step.value(Step.FORMAT),
                            step.value(FormulaGuard.OPTION))
                    .ifPresent(result::warn);
        }
        if (step.value(Step.REPORT) && publication.textFiles().isPresent()) {
            draw(step, result, publication.textFiles().get());
        }
        if (inWorkbook(step)) {
            publication.writeNotes(step.title(), result, step.givenOptions());
        }
        if (!job.hasSteps()) {
            writeReport(publication);
        }
        Map<String, Map<String, Object>> found = new TreeMap<>();
        inputs.forEach(input -> found.put(input.option(), input.found()));
        publication.writeManifest(
                step.name(),
                new Manifest(spark, step.analysisName(), step.options(), secondsSince(start))
                        .inputs(found)
                        .rows(result.rows())
                        .warnings(result.warnings()));
    }

    private void draw(Step step, Result result, Publication.TextFiles files) throws IOException {
        List<Plot> plots = Plots.of(result).allThatCanBeDrawn(result::warn);
        for (Plot plot : plots) {
            files.write(step.name(), "plots/" + plot.name() + ".svg", plot.svg());
        }
        report.add(step.title(), result, plots, step.givenOptions());
    }

    private void writeReport(Publication publication) throws IOException {
        if (!report.isEmpty()) {
            publication.textFiles().orElseThrow().write("", "report.html", report.html());
        }
    }

    private void save(Step step, AnalysisModel<?> model, String folder, Optional<Publication> output)
            throws IOException {
        InputException.check(Storage.tableName(folder).isEmpty(), "save-model must be a folder; name one");
        Optional<String> inOutput = output.flatMap(publication -> publication.draftOf(folder));
        if (inOutput.isPresent()) {
            model.write().session(spark).saveImpl(inOutput.get());
            return;
        }
        Publication own = Publication.to(spark, folder);
        models.add(own);
        model.write().session(spark).saveImpl(own.draftOf(folder).orElseThrow());
        own.writeManifest("", new Manifest(spark, step.analysisName(), step.options(), 0));
    }

    private Dataset<Row> open(String option, String location, ReadOptions reading, List<Findings> inputs) {
        Findings findings = new Findings(option);
        inputs.add(findings);
        return location.startsWith(STEP)
                ? Inputs.of(stepTable(option, location), location, reading, findings)
                : Inputs.read(
                        spark,
                        job.locate(location),
                        reading,
                        findings,
                        job.steps().stream()
                                                .filter(step -> step.reads(location))
                                                .count()
                                        > 1
                                ? parses
                                : Parses.NONE);
    }

    private Dataset<Row> stepTable(String option, String location) {
        List<String> known = new ArrayList<>();
        for (Map.Entry<String, Step.Outcome> step : done.entrySet()) {
            for (String table : step.getValue().result().tableNames()) {
                known.add(STEP + step.getKey() + "/" + table);
                if (known.contains(location)) {
                    return step.getValue().result().table(table);
                }
            }
        }
        throw new InputException(option + ": no earlier step makes '" + location + "'; "
                + (known.isEmpty() ? "put that step first" : Words.suggest(location, known)));
    }

    private static boolean inWorkbook(Step step) {
        return step.value(Step.FORMAT) == TableFormat.XLSX;
    }

    private static String shown(String location) {
        return Credentials.hide(location).replaceFirst("^file:", "");
    }

    private static double secondsSince(long start) {
        return Math.round((System.nanoTime() - start) / 1e6) / 1e3;
    }
}
