package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Domain;
import dev.riskset.engine.block.FactorSlot;
import dev.riskset.engine.block.Field;
import dev.riskset.engine.block.IdSlot;
import dev.riskset.engine.block.LineFault;
import dev.riskset.engine.block.NumberSlot;
import dev.riskset.engine.block.Packer;
import dev.riskset.engine.block.Rule;
import dev.riskset.engine.block.Slot;
import dev.riskset.engine.block.Spelling;
import dev.riskset.engine.block.TextStyle;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;

/** What an analysis needs of its input. Asking for a column gives the slot in which every {@link Block} will hold it. */
@Internal
public final class Layout {
    private static final int TEXT_SAMPLE = 200;

    private final Columns columns;
    private final List<Column> selected = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<Slot> numbers = new ArrayList<>();
    private final List<FactorSlot> factors = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Set<String> guarded = new HashSet<>();
    private int rejected = Block.ABSENT;

    public Layout(Dataset<Row> input) {
        this(input, "the input");
    }

    /** {@code name} is what messages call the rows. */
    public Layout(Dataset<Row> input, String name) {
        columns = new Columns(input, name);
        columns.lineFaults()
                .ifPresent(lines ->
                        numbers.add(LineFault.slot(add(lines.column(), lines.field(Field.Form.TEXTS, false)))));
        if (has("suppressed") && has("exposure")) {
            number(resolve("input", "suppressed"), Domain.UNSUPPRESSED, false);
        }
    }

    /** Keeps only the rows that meet a condition. */
    public void where(String text) {
        Source condition = resolve("where", text);
        InputException.check(
                condition.isBoolean() || condition.style().kind() == TextStyle.Kind.BOOLEAN,
                "where: '" + text + "' is not a condition; write one such as \"" + text + " = 1\"");
        columns.filter(condition);
        if (condition.isText()) {
            number(condition, Domain.FLAG, false);
        }
    }

    /** Whether the input has a column of this name. */
    public boolean has(String name) {
        return columns.has(name);
    }

    /** Finds a column or makes sense of an expression. Cells that the expression cannot read become impossible rows. */
    public Source resolve(String option, String text) {
        Source source = columns.resolve(option, text);
        for (Source operand : source.operands()) {
            if (guarded.add(operand.alias())) {
                Column lost =
                        functions.when(TextColumns.unreadable(operand.column(), operand.style()), operand.column());
                int field = add(lost, operand.field(Field.Form.TEXTS, false));
                numbers.add(new NumberSlot(
                        field, TextColumns.domain(operand.style()).orElseThrow()));
            }
        }
        return source;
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
        numbers.add(new IdSlot(new FactorSlot(IntStream.range(0, sources.size())
                .mapToObj(j -> levels(sources.get(j), j >= optional))
                .toList())));
        return numbers.size() - 1;
    }

    /** A number that tells the rows apart. */
    public int rowNumber() {
        return identifier(List.of(resolve("input", "monotonically_increasing_id()")));
    }

    /** A column computed from those asked for so far. */
    public int derived(Fn<Block, double[]> values) {
        int slot = numbers.size();
        numbers.add((sources, cells, verdicts) -> new double[verdicts.size()]);
        add((block, verdicts) -> System.arraycopy(values.apply(block), 0, block.numbers(slot), 0, block.size()));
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
        // Where dates may be incomplete, a number can be a year or a date of eight digits.
        int field = source.isText() || (domain == Domain.PARTIAL_DATE && source.isWhole())
                ? add(source.column().cast("string"), source.field(Field.Form.TEXTS, required))
                : add(numeric(source, domain), source.field(Field.Form.NUMBERS, required));
        numbers.add(new NumberSlot(field, domain));
        return numbers.size() - 1;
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
        factors.add(new FactorSlot(
                sources.stream().map(source -> levels(source, required)).toList()));
        return new Grouping(factors.size() - 1, sources);
    }

    /** Adds a check or amendment of rows. */
    public void add(Rule rule) {
        rules.add(rule);
    }

    /** Whether a column holds dates rather than numbers. */
    public boolean holdsDates(Source source) {
        return source.isText()
                ? Set.of(TextStyle.Kind.DATE, TextStyle.Kind.COMPACT_DATE)
                        .contains(styleOf(source).kind())
                : source.isTemporal();
    }

    /** Whether a column holds times such as {@code 6+}. */
    boolean holdsMarkedTimes(Source source) {
        return source.isText() && styleOf(source).marked();
    }

    /** Text of unknown style costs a look at its first values. */
    private TextStyle styleOf(Source source) {
        return source.detected()
                .orElseGet(() -> TextStyle.detect(
                        columns.frame()
                                .select(source.column())
                                .where(functions
                                        .trim(source.column())
                                        .isin("", "NA")
                                        .equalTo(false))
                                .limit(TEXT_SAMPLE)
                                .as(Encoders.STRING())
                                .collectAsList(),
                        Spelling.PLAIN));
    }

    long textBytes() {
        return columns.textBytes();
    }

    Packer packer() {
        return new Packer(
                List.copyOf(fields), List.copyOf(numbers), List.copyOf(factors), List.copyOf(rules), rejected);
    }

    /** A column per field, then these. */
    Dataset<Row> frame(List<Column> more) {
        Stream<Column> named = IntStream.range(0, selected.size())
                .mapToObj(j -> selected.get(j).as("field_" + j));
        return columns.frame().select(Stream.concat(named, more.stream()).toArray(Column[]::new));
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
            return source.column().cast("date");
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
        if (source.isWhole() || source.isBoolean()) {
            return add(
                    source.column(),
                    source.field(source.isWhole() ? Field.Form.WHOLES : Field.Form.BOOLEANS, required));
        }
        if (source.type().equals(DataTypes.DoubleType)) {
            return add(source.column(), source.field(Field.Form.NUMBERS, required));
        }
        // Floats and decimals go through text, which keeps 0.1 from becoming 0.10000000149.
        TextStyle style =
                source.type() instanceof NumericType ? TextStyle.PLAIN.as(TextStyle.Kind.NUMBER) : source.style();
        return add(
                source.column().cast("string"),
                new Field(source.option(), source.text(), Field.Form.TEXTS, style, required));
    }
}
