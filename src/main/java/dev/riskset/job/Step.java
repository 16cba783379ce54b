package dev.riskset.job;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Declarations;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.ValueType;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.engine.stage.AnalysisEstimator;
import dev.riskset.engine.stage.AnalysisModel;
import dev.riskset.engine.table.Result;
import dev.riskset.io.Credentials;
import dev.riskset.io.FormulaGuard;
import dev.riskset.io.read.ReadOptions;
import dev.riskset.io.write.TableFormat;
import dev.riskset.registry.HasCounts;
import dev.riskset.regression.HasPredict;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** One analysis of a job, with its options read and checked. Its inputs are opened only when it runs. */
@Internal
public final class Step {
    static final Option<String> INPUT = Option.of(
            "input",
            ValueType.TEXT,
            "file, folder, glob or Hadoop URI (text, xlsx, zip, Stata, SAS, Parquet, ORC, JSON lines), or table:NAME");
    static final Option<String> OUTPUT = Option.of(
            "output", ValueType.TEXT, "folder for the results, or table:PREFIX; without it a summary is printed");
    static final Option<TableFormat> FORMAT = Option.choice("format", TableFormat.CSV, "how the tables are written");

    static final Option<Boolean> REPORT = Option.flag("report", "write report.html and the plots beside the tables")
            .orElse(true);

    /** The options that may also stand beside {@code steps}. */
    static final List<Option<?>> WRITING = List.of(OUTPUT, FORMAT, FormulaGuard.OPTION, REPORT);

    private final String name;
    private final Analysis<?> analysis;
    private final Map<String, OptionText> typed;

    /** What stands in place of running the analysis. */
    private final Optional<Outcome> earlier;

    /** {@code name} is empty in a job without steps. */
    Step(String name, String analysisName, Map<String, OptionText> typed) {
        this(name, analysisName, typed, Optional.empty());
    }

    /** A step that goes on from an earlier outcome. */
    Step(Outcome earlier, Map<String, OptionText> typed) {
        this("", earlier.result.analysis(), typed, Optional.of(earlier));
    }

    private Step(String name, String analysisName, Map<String, OptionText> typed, Optional<Outcome> earlier) {
        this.name = name;
        this.earlier = earlier;
        this.analysis = Analyses.named(analysisName);
        this.typed = typed;
        List<String> known = Stream.concat(ownFirst(analysis).stream(), jobOptions(analysis).stream())
                .map(Option::name)
                .toList();
        for (String key : typed.keySet()) {
            if (!known.contains(key) && !isAboutSecondInput(key)) {
                throw new InputException(analysisName + " has no option '" + key + "'; " + Words.suggest(key, known));
            }
        }
        analysis.options().stream().filter(option -> !isInput(option)).forEach(this::apply);
        jobOptions(analysis).forEach(this::find);
        InputException.check(
                !analysis.needsInput()
                        || earlier.isPresent()
                        || typed.containsKey(INPUT.name())
                        || (savedModel().isPresent() && typed.containsKey(HasPredict.PREDICT.name())),
                "the option input is required: " + INPUT.doc());
        InputException.check(
                savedModel().isEmpty()
                        || !(typed.containsKey(SavedModels.SAVE_MODEL.name())
                                || (typed.containsKey(INPUT.name()) && typed.containsKey(HasPredict.PREDICT.name()))),
                "with a saved model nothing is fitted; give the rows to score as input or as predict, and leave out save-model");
    }

    /** The options that belong to the job rather than to the stage. */
    public static List<Option<?>> jobOptions(Analysis<?> analysis) {
        List<Option<?>> reading = analysis.needsInput()
                ? Stream.concat(Stream.of(INPUT), ReadOptions.all().stream()).toList()
                : List.of();
        List<Option<?>> models = analysis instanceof AnalysisEstimator
                ? List.of(SavedModels.SAVE_MODEL, SavedModels.loading(analysis))
                : List.of();
        return Stream.of(reading, WRITING, models).flatMap(List::stream).toList();
    }

    /** The stage's options, with those that all analyses share at the end. */
    public static List<Option<?>> ownFirst(Analysis<?> analysis) {
        List<Option<?>> shared = Declarations.of(HasRows.class);
        return analysis.options().stream()
                .sorted(Comparator.comparing(option -> shared.contains(option) || option.equals(Analysis.TABLES)))
                .toList();
    }

    /** Opens the input that an option names. */
    interface Opener {
        Dataset<Row> open(String option, String location, ReadOptions options);
    }

    public String name() {
        return name;
    }

    String analysisName() {
        return analysis.about().name();
    }

    /** Whether a location, as the job gives it, is one of its inputs. */
    boolean reads(String location) {
        return Stream.concat(Stream.of(INPUT), analysis.options().stream().filter(this::isInput))
                .anyMatch(option -> OptionText.of(location).equals(typed.get(option.name())));
    }

    /** What messages call it. */
    public String title() {
        return name.isEmpty() ? analysisName() : name + " (" + analysisName() + ")";
    }

    /** Whether the job gives the option of this name. */
    public boolean gives(String option) {
        return typed.containsKey(option);
    }

    /** The value of an option that has a default. */
    <T> T value(Option<T> option) {
        return find(option).orElseThrow();
    }

    /** The tables, and the model if one was fitted. */
    public record Outcome(Result result, Optional<AnalysisModel<?>> model) {
        /** The model; refuses to go on without one. */
        public AnalysisModel<?> fitted() {
            return model.orElseThrow(() -> new InputException("this result of " + result.analysis()
                    + " holds no model, so it can neither score rows nor be saved as one"));
        }
    }

    /** Where its model is to be saved. */
    Optional<String> modelFolder() {
        return find(SavedModels.SAVE_MODEL);
    }

    private Optional<String> savedModel() {
        return find(SavedModels.loading(analysis));
    }

    Outcome run(SparkSession spark, Opener opener, UnaryOperator<String> locate, Scope scope) {
        ReadOptions reading = new ReadOptions(typed, Map.of(), uses(INPUT));
        for (Option<?> option : analysis.options()) {
            OptionText location = typed.get(option.name());
            if (isInput(option) && location != null) {
                analysis.set(
                        analysis.param(option),
                        opener.open(
                                option.name(), location.single(), reading.forSecondInput(option.name(), uses(option))));
            }
        }
        Optional<Dataset<Row>> input = find(INPUT).map(location -> opener.open(INPUT.name(), location, reading));
        Optional<Dataset<Row>> scored = input.or(() -> analysis.find(HasPredict.PREDICT));
        if (earlier.isPresent() && scored.isEmpty()) {
            analysis.refuse(
                    "with a result that is made already", analysis.options().toArray(Option<?>[]::new));
            return earlier.get();
        }
        Optional<AnalysisModel<?>> fitted = earlier.<AnalysisModel<?>>map(Outcome::fitted)
                .or(() -> savedModel().map(folder -> SavedModels.load(locate.apply(folder), spark)));
        if (fitted.isPresent()) {
            return new Outcome(SavedModels.predict(fitted.get(), analysis, scored.orElseThrow()), Optional.empty());
        }
        if (analysis instanceof AnalysisEstimator<?, ?> estimator) {
            AnalysisModel<?> model = estimator.fit(input.orElseThrow(), scope);
            return new Outcome(model.result(), Optional.of(model));
        }
        return new Outcome(analysis.analyze(input.orElseGet(spark::emptyDataFrame), scope), Optional.empty());
    }

    /** The columns and expressions asked of an input. Options such as {@code population-rate} are about that input alone. */
    private List<String> uses(Option<?> input) {
        List<Option<?>> columns = analysis.options().stream()
                .filter(option -> analysis.param(option).name().matches(".*Cols?|covariates"))
                .filter(option -> !isInOtherFile(option, input))
                .toList();
        List<String> own = columns.stream()
                .filter(option -> option.name().startsWith(input + "-"))
                .flatMap(option -> find(option).stream())
                .map(String::valueOf)
                .toList();
        if (!own.isEmpty()) {
            return own;
        }
        return columns.stream()
                .filter(option -> analysis.options().stream()
                        .noneMatch(other -> isInput(other) && option.name().startsWith(other + "-")))
                .flatMap(option -> Stream.ofNullable(typed.get(option.name())))
                .flatMap(given -> given.items().stream())
                .toList();
    }

    /** With {@code exposures}, the deaths and the exposure lie in different files, or in two sheets of one workbook. */
    private boolean isInOtherFile(Option<?> column, Option<?> input) {
        return input.equals(HasCounts.EXPOSURES)
                ? Set.of("deaths", "cause-deaths", "weight").contains(column.name())
                : gives(HasCounts.EXPOSURES.name()) && column.name().equals("exposure");
    }

    /** The options as given, for reading. */
    Map<String, String> givenOptions() {
        Map<String, String> given = new LinkedHashMap<>(inherited());
        typed.forEach((key, value) -> given.put(key, Credentials.hide(String.join(", ", value.texts()))));
        return given;
    }

    /** The options as given, and the defaults of the others, for the manifest. */
    Map<String, Object> options() {
        Map<String, Object> options = new TreeMap<>();
        analysis.options().forEach(option -> fallback(option).ifPresent(value -> options.put(option.name(), value)));
        options.putAll(inherited());
        typed.forEach((key, value) -> options.put(key, value.isList() ? value.texts() : value.single()));
        return options;
    }

    private Map<String, String> inherited() {
        return earlier.map(outcome -> outcome.result.options().givenOptions()).orElse(Map.of());
    }

    private static <T> Optional<Object> fallback(Option<T> option) {
        return option.fallback().map(option.type()::store);
    }

    /** Whether a key is such as {@code population-delimiter}. */
    private boolean isAboutSecondInput(String key) {
        return analysis.options().stream()
                .filter(this::isInput)
                .anyMatch(input -> ReadOptions.all().stream().anyMatch(reading -> key.equals(input + "-" + reading)));
    }

    private boolean isInput(Option<?> option) {
        OptionText value = typed.get(option.name());
        return value != null && option.type().isLocation(value);
    }

    private <T> void apply(Option<T> option) {
        if (typed.containsKey(option.name())) {
            analysis.with(option, find(option).orElseThrow());
        }
    }

    private <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(typed.get(option.name())).map(option::parse).or(option::fallback);
    }
}
