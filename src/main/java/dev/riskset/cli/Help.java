package dev.riskset.cli;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.job.Analyses;
import dev.riskset.job.Step;
import org.apache.commons.text.WordUtils;

/** The help, made from the analyses' own options. */
final class Help {
    private static final int WIDTH = 100;

    private Help() {}

    static String general() {
        StringBuilder text = new StringBuilder("""
                Riskset: survival analysis for Apache Spark

                Usage:
                  riskset ANALYSIS --input FILE [--option VALUE ...]
                  riskset run JOB.yaml ... [--set NAME=VALUE ...] [--keep-going]
                  riskset ANALYSIS --help
                  riskset --version

                Analyses:
                """);
        Analyses.all()
                .forEach(analysis -> text.append(String.format(
                        "  %-22s%s\n", analysis.about().name(), analysis.about().summary())));
        return text.append("""

                A job file's keys are the flags without dashes, plus analysis or steps. --set fills ${NAME} in it.
                --keep-going runs the remaining files after a failure.
                Exit status: 0 done, 2 the options or the data are at fault, 1 anything else.""").toString();
    }

    static String of(Analysis<?> analysis) {
        Analysis.About about = analysis.about();
        StringBuilder text = new StringBuilder("riskset " + about.name() + ": " + about.summary() + "\n\nOptions:\n");
        analysis.options().forEach(option -> text.append(describe(option)));
        text.append("\nFiles:\n");
        Step.jobOptions(analysis).forEach(option -> text.append(describe(option)));
        return text.append("\nTables: ")
                .append(WordUtils.wrap(String.join(", ", about.tables()), WIDTH))
                .append("\nA COLUMN may also be a Spark SQL expression. Lists are separated by commas.")
                .toString();
    }

    private static String describe(Option<?> option) {
        return "  --" + option.name() + " " + option.type().placeholder() + "\n      "
                + WordUtils.wrap(option.meaning(), WIDTH, "\n      ", false) + "\n";
    }
}
