package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.FactorSlot;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.Fingerprints;
import dev.riskset.engine.block.IdSlot;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.block.LineFault;
import dev.riskset.engine.block.NumberSlot;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.Slot;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.pass.Settings;
import dev.riskset.engine.text.Domain;
import dev.riskset.engine.text.TextStyle;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;

/** What an analysis needs of its input. Asking for a column gives the slot in which every {@link Block} will hold it. */
@Internal
public final class Layout {

    private final Columns columns;
    private final List<Column> selected = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<Slot> numbers = new ArrayList<>();
    private final List<FactorSlot> factors = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Map<List<String>, Source> resolved = new HashMap<>();
    private final Scrutiny scrutiny;
    private final boolean zoned;
    private final Orders orders;
    private final Set<Integer> rowNumbers = new HashSet<>();
    private Fingerprints fingerprints = Fingerprints.FIRST;
    private int rejected = Block.ABSENT;

    public Layout(Dataset<Row> input) {
        this(input, "the input");
    }

    /** For a second input, whose levels only need to match. */
    public Layout(Dataset<Row> input, String name) {
        this(input, name, Optional.empty(), Map.of());
    }

    /** {@code name} is what messages call the rows. The stage gives the order of levels and the time zone. */
    public Layout(Dataset<Row> input, String name, Stage<?> stage) {
        this(
                input,
                name,
                stage.find(HasRows.TIME_ZONE).map(ZoneId::of),
                stage.find(HasRows.ORDER).orElse(Map.of()));
    }

    private Layout(Dataset<Row> input, String name, Optional<ZoneId> zone, Map<String, String> order) {
        columns = new Columns(input, name, zone);
        scrutiny = new Scrutiny(columns.bench(), this::add);
        zoned = zone.isPresent();
        orders = new Orders(order);
        columns.lineFaults()
                .ifPresent(lines -> scrutiny.checks()
                        .add(LineFault.check(add(lines.column(), lines.field(Field.Form.TEXTS, false)))));
        if (has("suppressed") && has("exposure")) {
            number(resolve("input", "suppressed"), Domain.UNSUPPRESSED, false);
        }
    }

    /** Keeps only the rows that meet a condition. */
    public void where(String text) {
        scrutiny.filter(checkedCondition("where", text), columns.lineFaults());
    }

    /** A condition that leaves all rows in. */
    public Source condition(String option, String text) {
        return watched(checkedCondition(option, text));
    }

    private Source checkedCondition(String option, String text) {
        Source condition = columns.condition(option, text);
        InputException.check(
                condition.isBoolean(),
                option + ": '" + text + "' is not a condition; write one such as \"" + text + " = 1\"");
        return condition;
    }

    /** Whether the input has a column of this name. */
    public boolean has(String name) {
        return columns.has(name);
    }

    /** Finds a column or makes sense of an expression. Cells that the expression cannot read become impossible rows. */
    public Source resolve(String option, String text) {
        return columns.isSupposing()
                ? columns.resolve(option, text)
                : resolved.computeIfAbsent(List.of(option, text), first -> watched(columns.resolve(option, text)));
    }

    /** Does work during which one of the input's columns is taken to hold a constant. What it resolves is not checked. */
    public <T> T supposing(Source column, Object constant, Supplier<T> work) {
        return columns.supposing(column, constant, work);
    }

    private Source watched(Source source) {
        scrutiny.watch(source);
        return source;
    }

    /** The name that {@code AS} gives at the end of a text, unless the text is a column's name. */
    public Optional<String> givenName(String text) {
        return columns.givenName(text);
    }

    /** The columns that an option lists. */
    public List<Source> resolve(Stage<?> stage, Option<List<String>> option) {
        return stage.value(option).stream()
                .map(text -> resolve(option.name(), text))
                .toList();
    }

    /** Their combinations, with missing as a level. */
    public Grouping factor(Stage<?> stage, Option<List<String>> option) {
        return factor(resolve(stage, option), false);
    }

    /** A number that tells apart the combinations of some columns, without a list of them. */
    public int identifier(List<Source> sources) {
        return identifier(sources, 0);
    }

    /** The same where the first few columns may be missing. */
    public int identifier(List<Source> sources, int optional) {
        numbers.add(new IdSlot(
                new FactorSlot(IntStream.range(0, sources.size())
                        .mapToObj(j -> levels(sources.get(j), j >= optional))
                        .toList()),
                fingerprints));
        return numbers.size() - 1;
    }

    /** How identifiers become numbers. It is final after the first pass. */
    public Fingerprints fingerprints() {
        return fingerprints;
    }

    /** Given the first pass, gives new numbers to identifiers that shared one; false if none did. */
    boolean separateIdentifiers(Tally first, Settings settings) {
        Fingerprints before = fingerprints;
        for (Slot slot : numbers) {
            if (slot instanceof IdSlot id && first.seen(IdSlot.HASHED).contains(id.name())) {
                List<Integer> own = id.levels().fields();
                Dataset<Row> frame = columns.bench()
                        .rows()
                        .select(own.stream()
                                .map(j -> selected.get(j).as("field_" + j))
                                .toArray(Column[]::new));
                fingerprints = Clashes.avoided(
                        this, frame, own.stream().map(fields::get).toList(), first.read(), settings);
            }
        }
        numbers.replaceAll(slot -> slot instanceof IdSlot id ? new IdSlot(id.levels(), fingerprints) : slot);
        return !fingerprints.equals(before);
    }

    /** A number that tells the rows apart. */
    public int rowNumber() {
        int slot = identifier(List.of(resolve("input", "monotonically_increasing_id()")));
        rowNumbers.add(slot);
        return slot;
    }

    Set<Integer> rowNumbers() {
        return Set.copyOf(rowNumbers);
    }

    /** A column computed from those asked for so far. */
    public int derived(Fn<Block, double[]> values) {
        int slot = numbers.size();
        numbers.add((sources, cells, rejections) -> new double[rejections.size()]);
        add((block, rejections) -> System.arraycopy(values.apply(block), 0, block.numbers(slot), 0, block.size()));
        return slot;
    }

    /** Keeps the rows that would be left out, for when that must take others with it; the slot marks them with 1. */
    public int keepRejected() {
        rejected = derived(rows -> new double[rows.size()]);
        return rejected;
    }

    /** The number of factors, which is the slot of one added to a block later. */
    public int factorSlots() {
        return factors.size();
    }

    /** Lets expressions use a further name for a column. */
    public void define(String name, Source source) {
        columns.define(name, source);
    }

    /** A numeric column. If it is not {@code required}, rows without a value stay, with NaN. */
    public int number(Source source, Domain domain, boolean required) {
        Source read = domain.isDate() ? dated(source) : source;
        // Where dates may be incomplete, a number can be a year or a date of eight digits.
        int field = read.isText() || (domain == Domain.PARTIAL_DATE && read.isWhole())
                ? add(read.column().cast("string"), read.field(Field.Form.TEXTS, required))
                : add(numeric(read, domain), read.field(Field.Form.NUMBERS, required));
        if (required) {
            scrutiny.requireValue(source);
        }
        numbers.add(new NumberSlot(field, domain));
        return numbers.size() - 1;
    }

    /** Timestamps as their dates, and text with the order of day and month that it shows. */
    private Source dated(Source source) {
        if (source.type().typeName().startsWith("timestamp")
                || (zoned && source.isText() && styleOf(source).kind() == TextStyle.Kind.TIMESTAMP)) {
            return watched(columns.dateOf(source));
        }
        return source.isText() && source.detected().isEmpty() ? source.spelt(styleOf(source)) : source;
    }

    /** Warns after the first pass if the condition in a slot holds for no row. */
    void expectSome(Source source, int slot) {
        add(scrutiny.expectSome(source, slot));
    }

    /** A number that is computed from a source, by whose name messages call it. */
    int number(Source source, Column value, Domain domain, boolean required) {
        numbers.add(new NumberSlot(add(value, source.field(Field.Form.NUMBERS, required)), domain));
        return numbers.size() - 1;
    }

    /** A further column, computed once however often it is used. */
    Source compute(String option, String text, Column value) {
        return columns.compute(option, text, value);
    }

    /** The combinations of some columns. If they are not {@code required}, missing is a level like any other. */
    public Grouping factor(List<Source> sources, boolean required) {
        if (sources.isEmpty()) {
            return new Grouping(Block.ABSENT, sources);
        }
        List<Integer> places =
                sources.stream().map(source -> levels(source, required)).toList();
        Map<Integer, List<String>> ranks = new HashMap<>();
        for (int j = 0; j < places.size(); j++) {
            String name = sources.get(j).text();
            if (!orderOf(name).isEmpty()) {
                ranks.put(places.get(j), orderOf(name));
            }
        }
        factors.add(new FactorSlot(places, ranks, true));

        return new Grouping(factors.size() - 1, sources);
    }

    /** The slot of a factor with a level for nearly every row, in blocks that are not cached. */
    public int idFactor(Source source, boolean required) {
        factors.add(new FactorSlot(List.of(levels(source, required))));
        return factors.size() - 1;
    }

    /** The levels that the option {@code order} lists for a column, if any. */
    public List<String> orderOf(String column) {
        return orders.use(column);
    }

    /** Adds a check or amendment of rows. */
    public void add(Rule rule) {
        rules.add(rule);
    }

    /** Leaves out the rows with these combinations of some columns, before anything else is asked of them. */
    void leaveOut(List<Source> sources, Set<Key> combinations, Reason reason) {
        FactorSlot slot = new FactorSlot(
                sources.stream().map(source -> levels(source, false)).toList());
        scrutiny.checks().add(0, (all, cells, rejections) -> {
            Factor factor = slot.read(all, cells, rejections);
            IntStream.range(0, rejections.size())
                    .filter(i -> combinations.contains(factor.at(i)))
                    .forEach(i -> rejections.reject(i, reason, () -> ""));
        });
    }

    /** Whether a column holds dates rather than numbers. */
    public boolean holdsDates(Source source) {
        boolean spelt =
                source.isText() || (source.isWhole() && source.expression().isEmpty());
        return spelt
                ? styleOf(source).isDated() || styleOf(source).kind() == TextStyle.Kind.COMPACT_DATE
                : source.isTemporal();
    }

    /** Whether a column holds times such as {@code 6+}. */
    boolean holdsMarkedTimes(Source source) {
        return source.isText()
                && source.detected().orElseGet(() -> styleOf(source)).marked();
    }

    private TextStyle styleOf(Source source) {
        return columns.bench().styleOf(source.operand());
    }

    /** What the user should know of the columns, given the first pass. */
    List<String> doubts(Tally tally) {

        return Stream.of(columns.warnings().stream(), scrutiny.doubts(tally).stream(), orders.doubts())
                .flatMap(Function.identity())
                .toList();
    }

    long textBytes() {
        return columns.textBytes();
    }

    Packer packer() {
        return new Packer(
                List.copyOf(fields),
                List.copyOf(scrutiny.checks()),
                List.copyOf(numbers),
                List.copyOf(factors),
                List.copyOf(rules),
                rejected);
    }

    /** A column per field, then these. */
    Dataset<Row> frame(List<Column> more) {
        Stream<Column> named = IntStream.range(0, selected.size())
                .mapToObj(j -> selected.get(j).as("field_" + j));
        return columns.bench().rows().select(Stream.concat(named, more.stream()).toArray(Column[]::new));
    }

    List<Source> originals() {
        return columns.originals();
    }

    private int add(Column column, Field field) {
        selected.add(column);
        fields.add(field);
        return fields.size() - 1;
    }

    /** Casts as little as it can, since a bare column can be copied straight from a file's batches. */
    private static Column numeric(Source source, Domain domain) {
        if (source.type().equals(DataTypes.NullType)) {
            return source.column().cast("double");
        }
        if (source.isTemporal() && domain.isDate()) {
            return source.column();
        }
        InputException.check(
                !domain.isDate() && (source.type() instanceof NumericType || source.isBoolean()),
                source.describe() + " is of type " + source.type().simpleString() + ", but must be "
                        + (domain.isDate()
                                ? "a date"
                                : "a number; for the days between dates write datediff(later, earlier)"));
        return source.type() instanceof DecimalType ? source.column().cast("double") : source.column();
    }

    private int levels(Source source, boolean required) {
        if (required) {
            scrutiny.requireValue(source);
        }
        if (source.isWhole() || source.isBoolean()) {
            return add(
                    source.column(),
                    source.field(source.isWhole() ? Field.Form.WHOLES : Field.Form.BOOLEANS, required));
        }
        if (source.type().equals(DataTypes.DoubleType) || source.type().equals(DataTypes.FloatType)) {
            return add(source.column(), source.field(Field.Form.NUMBERS, required));
        }
        // Decimals go through text, which keeps all the digits of a long id.
        TextStyle style =
                source.type() instanceof NumericType ? TextStyle.PLAIN.as(TextStyle.Kind.NUMBER) : source.style();
        return add(
                source.column().cast("string"),
                new Field(source.option(), source.text(), Field.Form.TEXTS, style, required));
    }
}
