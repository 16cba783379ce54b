package dev.riskset.engine.input;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/**
 * Resolves what users write for a column. Every column goes by a safe alias in here, so a name may hold any characters and
 * is never spliced into SQL.
 */
final class Columns {
    private static final Pattern UNRESOLVED = Pattern.compile("UNRESOLVED_COLUMN.*? name `(.+?)` cannot");

    private static final Pattern RENAMED = Pattern.compile("(?is)(.*\\S)\\s+AS\\s+([\\p{L}_][\\p{L}\\p{N}_]*)");

    private final List<StructField> fields;
    private final String inputName;
    private final Map<String, Source> defined = new HashMap<>();
    private Dataset<Row> frame;
    private int aliases;

    Columns(Dataset<Row> input, String inputName) {
        this.inputName = inputName;
        fields = List.of(input.schema().fields());
        aliases = fields.size();
        frame = input.toDF(IntStream.range(0, aliases).mapToObj(Columns::alias).toArray(String[]::new));
    }

    /** The input's columns and the expressions resolved so far, by their aliases. */
    Dataset<Row> frame() {
        return frame;
    }

    /** The input's own columns under their own names. */
    List<Source> originals() {
        return IntStream.range(0, fields.size())
                .filter(index -> !TextColumns.holdsLineFaults(fields.get(index)))
                .mapToObj(index -> source("input", fields.get(index).name(), index))
                .toList();
    }

    /** The bytes of the text that the rows come from; 0 if that is not known. */
    long textBytes() {
        return fields.stream().mapToLong(TextColumns::bytes).sum();
    }

    /** The column in which a text file's reader puts the lines that make no row. */
    Optional<Source> lineFaults() {
        return IntStream.range(0, fields.size())
                .filter(index -> TextColumns.holdsLineFaults(fields.get(index)))
                .mapToObj(index -> source("input", "input", index))
                .findFirst();
    }

    void define(String name, Source source) {
        defined.put(name, source);
    }

    boolean has(String name) {
        return !matches(name).isEmpty();
    }

    /** A column or expression, which {@code AS name} at its end renames. */
    Source resolve(String option, String text) {
        Matcher renamed = RENAMED.matcher(text);
        if (!has(text) && renamed.matches()) {
            Source source = resolve(option, renamed.group(1));
            return new Source(
                    option, renamed.group(2), source.alias(), source.type(), source.detected(), source.operands());
        }
        return find(option, text).map(index -> source(option, text, index)).orElseGet(() -> evaluate(option, text));
    }

    Source compute(String option, String text, Column value) {
        String alias = alias(aliases++);
        frame = frame.withColumn(alias, value);
        return new Source(option, text, alias, frame.schema().apply(alias).dataType(), Optional.empty(), List.of());
    }

    /** Keeps the rows that meet a condition, and those for which it cannot be told, so that they are reported. */
    void filter(Source condition) {
        Column keep =
                condition.isText() ? TextColumns.typed(condition.column(), condition.style()) : condition.column();
        for (Source operand : condition.isText() ? List.of(condition) : condition.operands()) {
            keep = keep.or(TextColumns.unreadable(operand.column(), operand.style()));
        }
        frame = frame.where(lineFaults()
                .map(lines -> lines.column().isNotNull())
                .map(keep::or)
                .orElse(keep));
    }

    private Source source(String option, String text, int index) {
        StructField field = fields.get(index);
        return new Source(option, text, alias(index), field.dataType(), TextColumns.style(field), List.of());
    }

    private Optional<Integer> find(String option, String name) {
        List<Integer> matches = matches(name);
        List<Integer> exact = matches.stream()
                .filter(index -> fields.get(index).name().equals(name))
                .toList();
        List<Integer> best = exact.isEmpty() ? matches : exact;
        InputException.check(
                best.size() <= 1,
                option + ": " + inputName + " has " + best.size() + " columns named '" + name
                        + "'; rename all but one");
        return best.stream().findFirst();
    }

    private List<Integer> matches(String name) {
        return IntStream.range(0, fields.size())
                .filter(index -> fields.get(index).name().strip().equalsIgnoreCase(name.strip())
                        || fields.get(index).name().equalsIgnoreCase(Normalizer.normalize(name, Normalizer.Form.NFC)))
                .boxed()
                .toList();
    }

    private Source evaluate(String option, String text) {
        Map<String, Source> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        named.putAll(defined);
        String sql = Expression.rewrite(
                text,
                name -> find(option, name).map(index -> {
                    // Spark's names ignore case, so lx and Lx need new ones.
                    String use = matches(name).size() > 1 ? alias(index) + "_typed" : name;
                    named.put(use, source(option, fields.get(index).name(), index));
                    return use;
                }));
        String alias = alias(aliases++);
        try {
            frame = append(alias, sql, named);
        } catch (Exception failure) {
            // AnalysisException is checked, but Scala does not declare it.
            if (failure instanceof AnalysisException) {
                throw unresolved(option, text, failure);
            }
            throw failure;
        }
        List<Source> operands = named.values().stream()
                .filter(operand -> TextColumns.domain(operand.style()).isPresent())
                .toList();
        return new Source(option, text, alias, frame.schema().apply(alias).dataType(), Optional.empty(), operands);
    }

    private Dataset<Row> append(String alias, String sql, Map<String, Source> named) {
        try {
            return append(alias, sql, named, true);
        } catch (Exception needsNarrowIntegers) {
            return append(alias, sql, named, false);
        }
    }

    /** Widening keeps {@code days * 86400} from overflowing, but a function such as date_add refuses a long. */
    private Dataset<Row> append(String alias, String sql, Map<String, Source> named, boolean widen) {
        List<Column> visible = new ArrayList<>(List.of(functions.col("*")));
        named.forEach((name, operand) -> visible.add(operand(operand, widen).as(name)));
        return frame.select(visible.toArray(Column[]::new))
                .withColumn(alias, functions.expr(sql))
                .drop(named.keySet().toArray(String[]::new));
    }

    private static Column operand(Source source, boolean widen) {
        if (source.detected().isPresent()) {
            return TextColumns.typed(source.column(), source.style());
        }
        if (source.type() instanceof NumericType && widen) {
            return source.column().cast(source.isWhole() ? "long" : "double");
        }
        return source.column();
    }

    private InputException unresolved(String option, String text, Exception failure) {
        Matcher name = UNRESOLVED.matcher(Words.firstLine(failure));
        boolean named = name.find();
        if (named || text.matches("[\\p{L}\\p{N}_ ]+")) {
            String missing = named ? name.group(1).replace("`", "") : text;
            return new InputException(
                    option + ": " + inputName + " has no column '" + missing + "'; "
                            + Words.suggest(
                                    missing,
                                    originals().stream().map(Source::text).toList()),
                    failure);
        }
        return new InputException(
                option + ": '" + text + "' is neither a column nor a valid SQL expression: " + Words.firstLine(failure),
                failure);
    }

    private static String alias(int index) {
        return "riskset_" + index;
    }
}
