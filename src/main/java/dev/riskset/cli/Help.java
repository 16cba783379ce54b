package dev.riskset.cli;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.job.Analyses;
import dev.riskset.job.Step;
import dev.riskset.job.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** The help, made from the analyses' own options. */
final class Help {
    static final int WIDTH = 100;

    private Help() {}

    static String general() {
        StringBuilder text = new StringBuilder("""
                Riskset: survival analysis for Apache Spark

                Usage:
                  riskset ANALYSIS --input FILE [--option VALUE ...]
                  riskset run JOB.yaml ... [--set NAME=VALUE ...] [--keep-going]
                  riskset ANALYSIS --help
                  riskset --version
                """);
        for (Usage.Question question : Usage.Question.values()) {
            text.append("\n" + question.text() + "\n");
            Analyses.all().stream()
                    .filter(analysis -> Analyses.usage(analysis).question() == question)
                    .forEach(analysis -> text.append(String.format(
                            "  %-22s%s\n",
                            analysis.about().name(), analysis.about().summary())));
        }
        return text.append("""

                A job file's keys are the flags without dashes, plus analysis or steps. --set fills ${NAME} in it.
                --keep-going runs the remaining files after a failure.
                Exit status: 0 done, 2 the options or the data are at fault, 1 anything else.""").toString();
    }

    static String of(Analysis<?> analysis) {
        Analysis.About about = analysis.about();
        Usage usage = Analyses.usage(analysis);
        List<List<List<String>>> required = new ArrayList<>(usage.requirements());
        if (analysis.needsInput()) {
            required.add(0, List.of(List.of("input")));
        }
        StringBuilder text = new StringBuilder("riskset " + about.name() + ": " + about.summary() + "\n");
        if (!required.isEmpty()) {
            text.append("\nRequired:\n");
            required.forEach(alternatives -> text.append("  " + either(alternatives) + "\n"));
        }
        text.append("\nOptions:\n");
        Step.ownFirst(analysis).forEach(option -> text.append(describe(option, required)));
        text.append("\nFiles:\n");
        Step.jobOptions(analysis).forEach(option -> text.append(describe(option, required)));
        return text.append("\nTables: ")
                .append(WordUtils.wrap(String.join(", ", about.tables()), WIDTH))
                .append("\nA COLUMN may also be a Spark SQL expression. Lists are separated by commas.\n\nExample:\n")
                .append(command(about.name(), usage.example()))
                .toString();
    }

    /** "--time, or --lower and --upper". */
    private static String either(List<List<String>> alternatives) {
        return WordUtils.wrap(
                alternatives.stream()
                        .map(options -> "--" + String.join(" and --", options))
                        .collect(Collectors.joining(", or ")),
                WIDTH,
                "\n      ",
                false);
    }

    /** Broken only before a flag, and so that a shell reads it as one line. */
    private static String command(String analysis, String flags) {
        StringBuilder command = new StringBuilder("  riskset " + analysis);
        for (String flag : flags.split(" (?=--)", -1)) {
            boolean fits = command.length() - command.lastIndexOf("\n") + flag.length() < WIDTH;
            command.append(fits ? " " : " \\\n    ").append(flag);
        }
        return command.toString();
    }

    private static String describe(Option<?> option, List<List<List<String>>> required) {
        List<List<List<String>>> naming = required.stream()
                .filter(alternatives -> alternatives.stream().anyMatch(options -> options.contains(option.name())))
                .toList();
        String mark = naming.stream().anyMatch(alternatives -> alternatives.size() == 1)
                ? "  (required)"
                : naming.isEmpty() ? "" : "  (required, or an alternative above)";
        return "  --" + option.name() + " " + option.type().placeholder() + mark + "\n      "
                + WordUtils.wrap(option.meaning(), WIDTH, "\n      ", false) + "\n";
    }
}
