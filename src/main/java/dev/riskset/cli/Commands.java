package dev.riskset.cli;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.io.read.JobFiles;
import dev.riskset.io.write.Manifest;
import dev.riskset.job.Analyses;
import dev.riskset.job.Job;
import dev.riskset.job.JobFile;
import dev.riskset.job.Runner;
import dev.riskset.job.Step;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.sql.SparkSession;

/** Interprets a command line. */
final class Commands {
    private static final String PROGRAM = "riskset";
    private static final int JOB_FILE_BYTES = 1 << 20;

    private final Supplier<SparkSession> spark;
    private final Console console;

    Commands(Supplier<SparkSession> spark, Console console) {
        this.spark = spark;
        this.console = console;
    }

    /** Does what the line says, and gives the exit status. */
    int execute(List<String> line) {
        return attempt(PROGRAM, () -> {
            String command = line.isEmpty() ? "help" : line.get(0);
            List<String> rest = line.subList(Math.min(1, line.size()), line.size());
            if (command.equals("--version")) {
                console.say(PROGRAM + " " + Manifest.version());
            } else if (Set.of("help", "--help", "-h").contains(command)) {
                console.say(
                        rest.isEmpty() || rest.get(0).equals("run")
                                ? Help.general()
                                : Help.of(Analyses.named(rest.get(0))));
            } else if (rest.contains("--help") || rest.contains("-h")) {
                return execute(List.of("help", command));
            } else if (command.equals("run")) {
                return runFiles(Arguments.parse(rest, "keep-going"::equals));
            } else {
                runFlags(Analyses.named(command), rest);
            }
            return 0;
        });
    }

    private void runFlags(Analysis<?> analysis, List<String> flags) throws IOException {
        Predicate<String> takesValue = flag -> Stream.concat(
                        analysis.options().stream(), Step.jobOptions(analysis).stream())
                .noneMatch(option -> option.name().equals(flag) && option.type().equals(ValueType.BOOLEAN));
        Job job = Job.of(
                analysis.about().name(),
                Arguments.parse(flags, takesValue.negate()).options(),
                Optional.empty());
        run(job, PROGRAM, true);
    }

    private void run(Job job, String label, boolean fromFlags) throws IOException {
        try (Terminal terminal = new Terminal(console, label, fromFlags)) {
            new Runner(spark.get(), terminal, job).run();
        }
    }

    private int runFiles(Arguments arguments) {
        InputException.check(!arguments.words().isEmpty(), "run needs one or more job files");
        for (String flag : arguments.flags().keySet()) {
            InputException.check(
                    flag.equals("set") || flag.equals("keep-going"),
                    "run has no flag --" + flag
                            + "; it takes --set NAME=VALUE and --keep-going, and options go in the job file");
        }
        Map<String, String> settings = Option.of("--set", ValueType.MAP, "")
                .parse(new OptionText(arguments.flags().getOrDefault("set", List.of()), true));
        refuseUnused(settings.keySet(), arguments.words());
        boolean keepGoing =
                arguments.flags().getOrDefault("keep-going", List.of()).contains("true");
        int status = 0;
        for (String file : arguments.words()) {
            int outcome = attempt(file, () -> {
                Job job = JobFile.parse(read(file), JobFiles.folderOf(file), settings);
                run(job, file, false);
                return 0;
            });
            status = outcome == 0 || status == Failures.OTHER ? status : outcome;
            if (status != 0 && !keepGoing) {
                break;
            }
        }
        return status;
    }

    /** A misspelt setting would otherwise leave a job running on its default. */
    private void refuseUnused(Set<String> settings, List<String> files) {
        if (settings.isEmpty()) {
            return;
        }
        Set<String> used = new TreeSet<>();
        for (String file : files) {
            try {
                used.addAll(JobFile.settingsIn(read(file)));
            } catch (InputException reportedInItsTurn) {
                return;
            }
        }
        for (String name : settings) {
            InputException.check(
                    used.contains(name),
                    "--set: no job file uses ${" + name + "}; "
                            + (used.isEmpty() ? "leave it out" : Words.suggest(name, used)));
        }
    }

    private String read(String file) {
        return JobFiles.read(file, JOB_FILE_BYTES, spark);
    }

    private int attempt(String label, Callable<Integer> work) {
        try {
            return work.call();
        } catch (Exception | OutOfMemoryError | StackOverflowError | FSError failure) {
            return Failures.report(console, label, failure);
        }
    }
}
