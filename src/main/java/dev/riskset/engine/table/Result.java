package dev.riskset.engine.table;

import static java.util.Objects.requireNonNull;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Lazy;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.option.Stage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The tables of one analysis. Each is computed when it is first used, and then kept. */
public final class Result {
    private final SparkSession spark;
    private final Notes notes;
    private final Map<String, Supplier<Table>> recipes = new LinkedHashMap<>();
    private final Map<String, Table> tables = new HashMap<>();
    private Supplier<Optional<Table>> headline = Optional::empty;

    private final Map<String, Supplier<Table>> forPlots = new HashMap<>();
    private final Opening opening = new Opening();
    private String analysis = "";
    private @Nullable Stage<?> options;

    @Internal
    public Result(SparkSession spark, Notes notes) {
        this.spark = spark;
        this.notes = notes;
    }

    /** Records which analysis made it, and with which options. */
    @Internal
    public Result madeBy(String name, Stage<?> stage) {
        analysis = name;
        options = stage;
        return this;
    }

    /** The name of the analysis, as jobs give it. */
    public String analysis() {
        return analysis;
    }

    /** The options with which it was made. */
    @Internal
    public Stage<?> options() {
        return requireNonNull(options);
    }

    /** The session in which its tables are computed. */
    @Internal
    public SparkSession spark() {
        return spark;
    }

    /** Offers a table. */
    @Internal
    public Result add(String name, Supplier<Table> recipe) {
        recipes.put(name, recipe);
        return this;
    }

    /** Offers a table that only some options make. */
    @Internal
    public Result addIf(boolean made, String name, Supplier<Table> recipe) {
        return made ? add(name, recipe) : this;
    }

    /** Offers a table that only plots read. It is neither listed, written nor saved. */
    @Internal
    public Result addForPlots(String name, Supplier<Table> recipe) {
        forPlots.put(name, Lazy.once(recipe));
        return this;
    }

    /** Such a table, which a model that was loaded lacks. */
    @Internal
    public Optional<Table> forPlots(String name) {
        return Optional.ofNullable(forPlots.get(name)).map(Supplier::get);
    }

    /** Lets the analysis say how it is to be introduced. */
    @Internal
    public Result introduced(Consumer<Opening> introduction) {
        introduction.accept(opening);
        return this;
    }

    @Internal
    public Opening opening() {
        return opening;
    }

    /** Names the table that a job shows when it writes the rest to files. */
    @Internal
    public Result headline(String name) {
        headline = () -> recipes.containsKey(name) ? Optional.of(get(name)) : Optional.empty();
        return this;
    }

    /** The same for a digest that is not a table of its own. */
    @Internal
    public Result headline(Supplier<Table> digest) {
        headline = () -> Optional.of(digest.get());
        return this;
    }

    /** What a job shows when it writes its tables to files. */
    @Internal
    public Optional<Table> headline() {
        return headline.get();
    }

    /** Withdraws all tables but these. */
    @Internal
    public void keepOnly(List<String> names) {
        names.forEach(this::recipe);
        recipes.keySet().retainAll(names);
    }

    /** Lets nothing that is shown beside the tables count the input's rows or quote their cells. */
    @Internal
    public void beDiscreet() {
        notes.beDiscreet();
    }

    @Internal
    public boolean isDiscreet() {
        return notes.isDiscreet();
    }

    /** The names of the tables on offer. */
    public List<String> tableNames() {
        return List.copyOf(recipes.keySet());
    }

    /** A table as a DataFrame. */
    public Dataset<Row> table(String name) {
        return get(name).toFrame(spark);
    }

    /** A table in the form that is cheapest to write or print. */
    @Internal
    public synchronized Table get(String name) {
        Table table = tables.get(name);
        if (table == null) {
            table = recipe(name).get();
            tables.put(name, table);
        }
        return table;
    }

    /** Adds a warning from outside the analysis, such as one about its input. */
    @Internal
    public void warn(String text) {
        notes.warn(text);
    }

    /** The warnings so far; computing a table can add to them. Under {@code disclosure: strict} they count no rows. */
    public List<String> warnings() {
        return notes.warnings();
    }

    /** The {@code by} groups that some warning is about, described as in {@code sex=F}. */
    @Internal
    public Set<String> warnedGroups() {
        return notes.warnedGroups();
    }

    /** How many rows were read, after {@code where}. */
    public long rowsRead() {
        return rows().read();
    }

    /** How many of those were analysed. */
    public long rowsUsed() {
        return rows().used();
    }

    /** How many were left out for each reason. */
    public Map<String, Long> rowsLeftOut() {
        return rows().counts(false);
    }

    /** The rows read, used and left out. */
    @Internal
    public Tally rows() {
        return notes.rows();
    }

    private Supplier<Table> recipe(String name) {
        Supplier<Table> recipe = recipes.get(name);
        if (recipe == null) {
            throw new InputException(
                    "tables: these options make no table '" + name + "'; " + Words.suggest(name, tableNames()));
        }
        return recipe;
    }
}
