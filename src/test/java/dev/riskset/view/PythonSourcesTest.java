package dev.riskset.view;

import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.evaluation.SurvivalEvaluator;
import dev.riskset.job.Analyses;
import dev.riskset.job.Step;
import dev.riskset.testing.Generated;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.CaseUtils;
import org.apache.commons.text.WordUtils;
import org.junit.jupiter.api.Test;

/** Makes the Python package's functions and stages from the analyses' own options. */
class PythonSourcesTest {
    private static final String MADE = "Made from the options by `mvn test -Dregenerate`; do not edit.";
    private static final Set<String> KEYWORDS = Set.of("from", "lambda", "in", "is", "as", "global", "class");
    private static final int WIDTH = 108;

    @Test
    void theFunctionsAreThoseOfTheAnalyses() throws IOException {
        StringBuilder source = new StringBuilder("""
                \"""A function for each analysis. %s\"""

                from __future__ import annotations

                from typing import TYPE_CHECKING, Literal, TypedDict

                from pyspark.sql import DataFrame, SparkSession

                from riskset._results import Model, Result, evaluate, run
                from riskset._values import Data, Pairs, Value, Values

                if TYPE_CHECKING:
                    from typing_extensions import Unpack

                __all__ = [
                """.formatted(MADE));
        Analyses.all()
                .forEach(analysis ->
                        source.append("    \"" + name(analysis.about().name()) + "\",\n"));
        Evaluators.all().keySet().forEach(name -> source.append("    \"" + name + "\",\n"));
        source.append(
                "]\n\n\nclass Files(TypedDict, total=False):\n    \"\"\"How files are read and written.\"\"\"\n\n");
        files().forEach(option -> source.append("    " + name(option.name()) + ": " + type(option) + "\n"));
        Analyses.all().forEach(analysis -> source.append(resultClass(analysis)).append(function(analysis)));
        Evaluators.all().forEach((name, evaluator) -> source.append(function(name, evaluator)));
        Generated.check(Path.of("src/python/riskset/_analyses.py"), source.toString());
    }

    @Test
    void theStagesAreThoseOfTheEstimators() throws IOException {
        StringBuilder source = new StringBuilder("""
                \"""The models and evaluators as stages of pyspark.ml. Each takes the options of its function as keywords.

                %s
                \"""

                from riskset import _analyses
                from riskset._stages import Evaluator, Regression
                from riskset._stages import RegressionModel as RegressionModel
                """.formatted(MADE));
        Analyses.all().stream()
                .filter(AnalysisEstimator.class::isInstance)
                .forEach(analysis -> source.append("\n\nclass %s(Regression, function=_analyses.%s):\n    pass\n"
                        .formatted(
                                analysis.getClass().getSimpleName(),
                                name(analysis.about().name()))));
        Evaluators.all()
                .forEach((name, evaluator) ->
                        source.append("\n\nclass %s(Evaluator, function=_analyses.%s):\n    _larger_is_better = %s\n"
                                .formatted(
                                        evaluator.getClass().getSimpleName(),
                                        name,
                                        evaluator.isLargerBetter() ? "True" : "False")));
        Generated.check(Path.of("src/python/riskset/ml.py"), source.toString());
    }

    /** A saved model is opened by a function of its own. */
    private static List<Option<?>> files() {
        return Step.jobOptions(Analyses.named("cox")).stream()
                .filter(option -> !Set.of("input", "model").contains(option.name()))
                .toList();
    }

    private static String resultName(Analysis<?> analysis) {
        return CaseUtils.toCamelCase(analysis.about().name(), true, '-') + "Result";
    }

    private static String resultClass(Analysis<?> analysis) {
        return "\n\nclass " + resultName(analysis)
                + (analysis instanceof AnalysisEstimator ? "(Model):\n" : "(Result):\n")
                + analysis.about().tables().stream()
                        .map(table -> "    " + table + ": DataFrame\n")
                        .collect(Collectors.joining());
    }

    private static String function(Analysis<?> analysis) {
        Analysis.About about = analysis.about();
        String fileOptions = Step.jobOptions(analysis).stream()
                .filter(files()::contains)
                .map(option -> name(option.name()))
                .collect(Collectors.joining(", "));
        return signature(about.name(), analysis.needsInput(), analysis) + "    **files: Unpack[Files],\n) -> "
                + resultName(analysis) + ":\n"
                + docstring(
                        about.summary(),
                        analysis.needsInput(),
                        analysis,
                        argument("files", fileOptions + ", as in a job"))
                + "    return run(%s, \"%s\", locals())\n".formatted(resultName(analysis), about.name());
    }

    private static String function(String name, SurvivalEvaluator<?> evaluator) {
        return signature(name, true, evaluator) + ") -> float:\n"
                + docstring(
                        "the " + name + " score of the columns that a model's transform has added", true, evaluator, "")
                + "    return evaluate(\"%s\", locals())\n".formatted(name);
    }

    private static String signature(String name, boolean needsInput, Stage<?> stage) {
        return "\n\ndef " + name(name) + "(\n" + (needsInput ? "    data: Data,\n" : "") + "    *,\n"
                + stage.options().stream().map(PythonSourcesTest::parameter).collect(Collectors.joining())
                + "    spark: SparkSession | None = None,\n";
    }

    private static String parameter(Option<?> option) {
        String line = name(option.name()) + ": " + type(option) + " | None = None,";
        return "    " + WordUtils.wrap(line, WIDTH, "\n        ", false) + "\n";
    }

    private static String docstring(String summary, boolean needsInput, Stage<?> stage, String more) {
        return "    \"\"\"" + WordUtils.wrap(StringUtils.capitalize(summary), WIDTH, "\n    ", false)
                + ".\n\n    Args:\n"
                + (needsInput ? argument("data", "a DataFrame of Spark or pandas, a path, or table:NAME") : "")
                + stage.options().stream()
                        .map(option -> argument(name(option.name()), option.meaning()))
                        .collect(Collectors.joining())
                + argument("spark", "the session; default that of data, or riskset.session()") + more + "    \"\"\"\n";
    }

    private static String argument(String name, String meaning) {
        return "        " + WordUtils.wrap(name + ": " + meaning.replace("\\", "\\\\"), WIDTH, "\n            ", false)
                + "\n";
    }

    private static String name(String option) {
        return option.replace('-', '_') + (KEYWORDS.contains(option) ? "_" : "");
    }

    private static String type(Option<?> option) {
        String placeholder = option.type().placeholder();
        return switch (placeholder) {
            case "COLUMN" -> "str";
            case "TEXT" -> "Value";
            case "NUMBER" -> "float";
            case "N" -> "int";
            case "true|false" -> "bool";
            case "NUMBERS", "LIST" -> "Values";
            case "KEY=VALUE,..." -> "Pairs";
            default ->
                placeholder.startsWith("INPUT") ? "Data" : "Literal[\"" + placeholder.replace("|", "\", \"") + "\"]";
        };
    }
}
