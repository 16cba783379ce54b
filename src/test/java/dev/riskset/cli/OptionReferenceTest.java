package dev.riskset.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.riskset.engine.option.Declarations;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.job.Analyses;
import dev.riskset.job.Step;
import dev.riskset.testing.Generated;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** Makes docs/options.md from the analyses' own options. */
class OptionReferenceTest {
    private static final String HEAD =
            "| option | setter | value | default | meaning |\n| --- | --- | --- | --- | --- |\n";

    @Test
    void theReferenceIsThatOfTheCode() throws IOException {
        List<Option<?>> shared = Stream.concat(
                        Declarations.of(HasRows.class).stream(), Stream.<Option<?>>of(Analysis.TABLES))
                .toList();
        Analysis<?> estimator = Analyses.named("cox");
        StringBuilder page = new StringBuilder("""
                # Options

                Made from the code by `mvn test -Dregenerate`; `jobs/riskset ANALYSIS --help` says the same. An option is a flag, a key
                of a job file, and a setter of the analysis' class. A COLUMN may be a Spark SQL expression.

                ## Of every job

                The last two are for the analyses that fit a model. See [Input files](input.md) and [Results](results.md).

                """ + HEAD);
        Step.jobOptions(estimator).forEach(option -> page.append(row(option, "")));
        page.append("\n## Of every analysis of data\n\n" + HEAD);
        shared.forEach(option -> page.append(row(option, setter(estimator, option))));
        for (Analysis<?> analysis : Analyses.all()) {
            Analysis.About about = analysis.about();
            page.append("\n## %s\n\n%s. Class `%s`. Tables: `%s`.\n\n%s"
                    .formatted(
                            about.name(),
                            StringUtils.capitalize(about.summary()),
                            analysis.getClass().getName(),
                            String.join("`, `", about.tables()),
                            HEAD));
            analysis.options().stream()
                    .filter(option -> !shared.contains(option))
                    .forEach(option -> page.append(row(option, setter(analysis, option))));
        }
        Generated.check(Path.of("docs/options.md"), page.toString());
    }

    @Test
    void everyOptionHasTheSetterOfItsParam() {
        assertThat(Analyses.all().stream()
                        .flatMap(analysis -> analysis.options().stream()
                                .filter(option -> Stream.of(analysis.getClass().getMethods())
                                        .noneMatch(method -> method.getName().equals(setter(analysis, option))))
                                .map(option -> analysis.about().name() + " lacks " + setter(analysis, option))))
                .isEmpty();
    }

    private static String setter(Analysis<?> analysis, Option<?> option) {
        return "set" + StringUtils.capitalize(analysis.param(option).name());
    }

    private static <T> String row(Option<T> option, String setter) {
        return Stream.of(
                        "`" + option + "`",
                        setter.isEmpty() ? "" : "`" + setter + "`",
                        option.type().placeholder().replace("|", ", "),
                        option.fallback().map(option.type()::show).orElse(""),
                        option.doc().replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
