package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.Sums;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.option.HasExit;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.pass.GroupedBlocks;
import dev.riskset.engine.pass.Scope;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.table.Notes;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.text.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one analysis. First it is asked for columns; then {@link #survey} makes the first pass, in which the rows
 * are also checked and counted.
 */
@Internal
public final class Cohort {
    private static final String MAIN = "the input";

    private final Stage<?> stage;
    private final SparkSession spark;
    private final Scope scope;
    private final Layout layout;
    private final Notes notes;
    /** Whether its rows were checked already, in another form, so that none may be left out now. */
    private final boolean refined;

    private final TotalRows totals;
    private final Grouping by;
    private final int weight;
    private final List<Consumer<Tally>> afterSurvey = new ArrayList<>();
    private boolean sortsGroups;
    private @Nullable Chunks<Block> blocks;

    /** Applies those options of {@link HasRows} that the stage has. */
    public Cohort(Stage<?> stage, Dataset<Row> input, Scope scope) {
        this(stage, input, MAIN, scope, new Notes(), false);
    }

    private Cohort(Cohort same, Grouping by, Chunks<Block> blocks) {
        this.stage = same.stage;
        this.spark = same.spark;
        this.scope = same.scope;
        this.layout = same.layout;
        this.notes = same.notes;
        this.totals = same.totals;
        this.refined = false;
        this.by = by;
        this.weight = same.weight;
        this.blocks = blocks;
    }

    private Cohort(Stage<?> stage, Dataset<Row> input, String name, Scope scope, Notes notes, boolean refined) {
        this.notes = notes;
        this.refined = refined;
        this.stage = stage;
        this.spark = input.sparkSession();
        this.scope = scope;
        this.layout = chosen(stage, input, name);
        this.totals = new TotalRows(stage, () -> chosen(stage, input, name));
        this.by = factor(HasRows.BY, false);
        this.weight = name.equals(MAIN) ? number(HasRows.WEIGHT, Domain.NON_NEGATIVE) : Block.ABSENT;
        if (weight != Block.ABSENT) {
            layout.add(Rule.reject(weight, weight, (w, same) -> w == 0, Reason.expected("weight 0")));
        }
    }

    private static Layout chosen(Stage<?> stage, Dataset<Row> input, String name) {
        Layout layout = new Layout(input, name, stage);
        stage.find(HasRows.WHERE).ifPresent(layout::where);
        return layout;
    }

    /** After the first pass: the cohort with blocks made from its own, which have its slots and perhaps more. */
    public Cohort over(Chunks<Block> derived) {
        return over(derived, by);
    }

    /** The same in other groups. */
    public Cohort over(Chunks<Block> derived, Grouping groups) {
        return new Cohort(this, groups, derived);
    }

    /** The same with only some of its rows; the rest are counted as left out for a reason. */
    public Cohort narrowedTo(Chunks<Block> remaining, String reason) {
        long lost = notes.rows().used()
                - (long) remaining
                        .fold(() -> Sums.zeros(1), (count, rows) -> count.add(0, rows.size()))
                        .get(0);
        if (lost > 0) {
            notes.rows().leaveOut(Reason.warning(reason), lost);
            notes.warn("left out " + Words.count(lost, "row") + " with " + reason);
        }
        InputException.check(
                notes.rows().used() > 0, "no rows are left to analyse after leaving out those with " + reason);
        return over(remaining);
    }

    /** After the first pass: a cohort of finer rows made from these, with the same notes. It may be too large to cache. */
    public Cohort refined(HasRows<?> sameStage, Dataset<Row> rows, boolean cache) {
        Settings settings = scope.settings();
        return new Cohort(
                sameStage,
                rows,
                MAIN,
                cache ? scope : new Scope(new Settings(settings.execution(), false, settings.kernel())),
                notes,
                true);
    }

    /**
     * Reads a second input of any size, whose rows {@code where} and {@code by} choose and group like these. It has no weights. Its
     * warnings join these, and both they and its refusals name the option.
     */
    public <R> R readSecond(Option<Dataset<Row>> option, Function<Cohort, R> reader) {
        Notes own = new Notes();
        try {
            R read = reader.apply(new Cohort(stage, stage.value(option), option.name(), scope, own, false));
            own.warnings().forEach(warning -> notes.warn(option + ": " + warning));
            return read;
        } catch (InputException refusal) {
            String fault = String.valueOf(refusal.getMessage());
            throw fault.contains(option.name()) ? refusal : new InputException(option + ": " + fault, refusal);
        }
    }

    /** The options that describe the rows. */
    public Stage<?> stage() {
        return stage;
    }

    public Scope scope() {
        return scope;
    }

    public Layout layout() {
        return layout;
    }

    public Notes notes() {
        return notes;
    }

    public Grouping by() {
        return by;
    }

    /** The slot of the weights, which are all positive. */
    public int weight() {
        return weight;
    }

    /** The column that an option names; refuses to go on if it is not set. */
    public Source source(Option<String> option) {
        return layout.resolve(option.name(), stage.value(option));
    }

    /** The slot of an option's numeric column; absent if the option is not set. Rows without a value are left out. */
    public int number(Option<String> option, Domain domain) {
        return stage.has(option) ? slot(option, domain, true) : Block.ABSENT;
    }

    /** The same for an option that must be set. */
    public int requiredNumber(Option<String> option, Domain domain) {
        return slot(option, domain, true);
    }

    /** The same where a row without a value stays, with NaN. */
    public int optionalNumber(Option<String> option, Domain domain) {
        return stage.has(option) ? slot(option, domain, false) : Block.ABSENT;
    }

    private int slot(Option<String> option, Domain domain, boolean required) {
        Source source = source(option);
        int slot = layout.number(source, domain, required);
        if (option.name().equals(HasExit.EVENT.name()) || (domain == Domain.COUNT && source.isBoolean())) {
            layout.expectSome(source, slot);
        }
        totals.watch(layout, option, domain, slot);
        return slot;
    }

    /** The slot of a number that tells apart the values of an option's column, however many they are; absent if it is not set. */
    public int identifier(Option<String> option) {
        return stage.has(option) ? layout.identifier(List.of(source(option))) : Block.ABSENT;
    }

    /** Refuses fractional weights, which {@code purpose} cannot take. */
    public void requireWholeWeights(String purpose) {
        if (weight != Block.ABSENT) {
            Reason reason = Reason.refused(
                    "a fraction in " + source(HasRows.WEIGHT).describe(),
                    purpose + " counts subjects, so needs whole weights");
            layout.add(Rule.reject(weight, weight, (w, same) -> w != Math.rint(w), reason));
        }
    }

    /** The combinations of an option's columns. */
    public Grouping factor(Option<List<String>> option, boolean required) {
        return layout.factor(layout.resolve(stage, option), required);
    }

    /** The levels of an option's one column; absent if the option is not set. */
    public Grouping levels(Option<String> option, boolean required) {
        return layout.factor(stage.has(option) ? List.of(source(option)) : List.of(), required);
    }

    /** The same for an option that must be set. Rows without a value are left out. */
    public Grouping requiredLevels(Option<String> option) {
        return layout.factor(List.of(source(option)), true);
    }

    /** The checked rows. No column can be asked for after this. */
    public Chunks<Block> blocks() {
        if (blocks == null) {
            blocks = scan();
        }
        return blocks;
    }

    /** After the first pass: reads the input anew, so that the blocks also hold the columns that were asked for since. */
    public void readAgain() {
        blocks = scope.cache(scan());
    }

    /** The same as {@link #blocks}, for many passes over each {@code by} group. */
    Chunks<Block> blocksByGroup() {
        sortsGroups = true;
        return blocks();
    }

    private Chunks<Block> scan() {
        Chunks<Block> read = Scan.blocks(layout, scope.settings());
        return sortsGroups ? GroupedBlocks.sorted(read, by.slot()) : read;
    }

    /** A pass over all groups. The first refuses impossible rows, and notes those left out. */
    public <S extends Mergeable<S>> S survey(Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        Audit.Counted<S> counted = Audit.fold(blocks(), zero, add);
        if (notes.rows().read() == 0) {
            boolean hadTotals = totals.leaveOut(counted.tally(), layout, scope.settings(), notes);
            if (layout.separateIdentifiers(counted.tally(), scope.settings()) || hadTotals) {
                blocks = scope.cache(scan());
                counted = Audit.fold(blocks, zero, add);
            }
            Audit.refuseImpossible(counted.tally(), stage.value(HasRows.ON_INVALID));
            doubt(layout.doubts(counted.tally()));
            Audit.judge(counted.tally(), notes);
            notes.rows().merge(counted.tally());
            afterSurvey.forEach(judge -> judge.accept(notes.rows()));
        }
        if (refined) {
            Audit.judgeRefined(counted.tally());
        }
        return counted.state();
    }

    /** Adds a judgement of what the checks saw in the first pass. If that is over, it is made at once. */
    public void afterSurvey(Consumer<Tally> judge) {
        if (notes.rows().read() == 0) {
            afterSurvey.add(judge);
        } else {
            judge.accept(notes.rows());
        }
    }

    /** Warns of what may make the analysis fail later, so that a refusal can repeat it. */
    public void doubt(List<String> warnings) {
        warnings.forEach(notes::warn);
        scope.doubts().addAll(warnings);
    }

    /** Warns of one {@code by} group. */
    public void warn(Key group, String text) {
        notes.warn(by.describe(group), text);
    }

    /** An empty result that carries this cohort's notes. */
    public Result result() {
        return new Result(spark, notes);
    }
}
