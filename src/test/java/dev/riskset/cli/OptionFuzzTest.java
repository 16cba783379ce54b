package dev.riskset.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.Sequences;
import dev.riskset.engine.text.DateFormat;
import dev.riskset.job.Analyses;
import dev.riskset.job.JobFile;
import dev.riskset.job.Step;
import dev.riskset.testing.Fuzzing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Mistyped options must give a value or a clear refusal. The tests' JVM caps the memory. */
class OptionFuzzTest {
    private static final List<String> PIECES = List.of(
            "0",
            "1",
            "9",
            "-",
            ".",
            "/",
            "e",
            "e299",
            "e-299",
            "e999999999",
            " to ",
            " by ",
            ",",
            "=",
            "[",
            "]",
            "{",
            "}",
            "(",
            "'",
            "\"",
            "`",
            " ",
            "\n",
            ": ",
            "- ",
            "&a ",
            "*a",
            "!!java.net.URL ",
            "${",
            ":-",
            "+1",
            "#",
            "true",
            "NaN",
            "dd",
            "MM",
            "yy",
            "%",
            "\\",
            "\uE000");

    private final SplittableRandom random = new SplittableRandom(3);

    @Test
    @Timeout(60)
    void optionsOfEveryAnalysis() {
        List<Option<?>> options = Analyses.all().stream()
                .flatMap(analysis -> Stream.concat(analysis.options().stream(), Step.jobOptions(analysis).stream()))
                .distinct()
                .toList();
        Fuzzing.run(
                20_000,
                () -> options.get(random.nextInt(options.size()))
                        .parse(OptionText.of(Fuzzing.mutate("", PIECES, random))));
    }

    @Test
    @Timeout(60)
    void breaks() {
        Fuzzing.run(5000, () -> {
            double[] numbers = Sequences.parse(OptionText.of(Fuzzing.mutate("0, 1, 5 to 85 by 1/12", PIECES, random))
                    .items());
            assertThat(numbers.length).isLessThanOrEqualTo(Sequences.LIMIT);
            assertThat(Arrays.stream(numbers).allMatch(Double::isFinite)).isTrue();
        });
    }

    @Test
    @Timeout(60)
    void dateFormats() {
        Fuzzing.run(
                5000,
                () -> DateFormat.of(Fuzzing.mutate("dd/MM/yyyy", PIECES, random), 2020)
                        .parse("31/12/2020"));
    }

    @Test
    @Timeout(60)
    void jobFiles() {
        String job =
                "output: ${out:-x}\nsteps:\n  a: {analysis: cox, input: a.csv, covariates: [a, b], reference: {a: 1}}\n";
        Fuzzing.run(5000, () -> JobFile.parse(Fuzzing.mutate(job, PIECES, random), new Path("/"), Map.of()));
    }
}
