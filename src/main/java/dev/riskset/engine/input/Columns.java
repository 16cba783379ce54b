package dev.riskset.engine.input;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.expression.Expression;
import dev.riskset.engine.expression.Operand;
import dev.riskset.engine.expression.Workbench;
import dev.riskset.engine.text.DateFormat;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;

/** Resolves what users write for a column: a name, which may hold any characters, or an expression. */
final class Columns {
    private static final Pattern RENAMED = Pattern.compile("(?is)(.*\\S)\\s+AS\\s+([\\p{L}_][\\p{L}\\p{N}_]*|`[^`]+`)");
    private static final Pattern YEAR = Pattern.compile("(?:18|19|20)\\d\\d");

    private final List<StructField> fields;
    private final String inputName;
    private final Workbench bench;
    private final Map<String, Source> defined = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> warnings = new LinkedHashSet<>();

    /** The constants that stand for columns at present, by the columns' aliases. */
    private final Map<String, Source> supposed = new HashMap<>();

    Columns(Dataset<Row> input, String inputName, Optional<ZoneId> zone) {
        this.inputName = inputName;
        fields = List.of(input.schema().fields());
        DateFormat dates = fields.stream()
                .flatMap(field -> TextColumns.style(field).stream())
                .map(style -> style.spelling().dates())
                .findFirst()
                .orElse(DateFormat.NONE);
        bench = new Workbench(input, zone, dates);
    }

    /** The input's columns and the expressions resolved so far, by their aliases. */
    Workbench bench() {
        return bench;
    }

    /** What is doubtful about those, whatever the rows hold. */
    Set<String> warnings() {
        return warnings;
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

    <T> T supposing(Source column, Object constant, Supplier<T> work) {
        Map<String, Source> before = new HashMap<>(defined);
        Source literal = compute(column.option(), column.text(), functions.lit(constant));
        supposed.put(
                column.alias(),
                column.detected()
                        .filter(any -> literal.isText())
                        .map(literal::spelt)
                        .orElse(literal));
        try {
            return work.get();
        } finally {
            supposed.clear();
            defined.putAll(before);
        }
    }

    boolean isSupposing() {
        return !supposed.isEmpty();
    }

    boolean has(String name) {
        return !matches(name).isEmpty();
    }

    /** The name that {@code AS} gives at the end of a text. */
    Optional<String> givenName(String text) {
        Matcher renamed = RENAMED.matcher(text.strip());
        return !has(text) && renamed.matches() ? Optional.of(renamed.group(2).replace("`", "")) : Optional.empty();
    }

    /** A column or expression, which {@code AS name} at its end renames. */
    Source resolve(String option, String text) {
        Optional<String> name = givenName(text);
        if (name.isPresent()) {
            return resolve(option, RENAMED.matcher(text.strip()).replaceFirst("$1"))
                    .named(name.get());
        }
        Optional<Source> column = use(option, text).map(index -> source(option, text, index));
        if (column.isEmpty() && YEAR.matcher(text.strip()).matches() && !Expression.INSTANTS.contains(option)) {
            warnings.add(option + ": " + inputName + " has no column '" + text
                    + "', so that number stands in every row; " + "if a column was meant, " + suggestion(text));
        }
        return column.orElseGet(() -> evaluate(option, text, text));
    }

    /** A condition, which may also be a column of them. */
    Source condition(String option, String text) {
        return evaluate(option, text, has(text) ? Words.backticked(text) : text);
    }

    Source compute(String option, String text, Column value) {
        String alias = bench.stage(value);
        return new Source(option, text, alias, bench.typeOf(alias), Optional.empty(), Optional.empty());
    }

    /** The dates of a column's timestamps. */
    Source dateOf(Source source) {
        return source(source.option(), source.text(), Expression.dateOf(source.option(), source.operand(), bench));
    }

    private Source source(String option, String text, int index) {
        StructField field = fields.get(index);
        String alias = Workbench.nameOf(index);
        return supposed.getOrDefault(
                alias, new Source(option, text, alias, field.dataType(), TextColumns.style(field), Optional.empty()));
    }

    private static Source source(String option, String text, Expression value) {
        return new Source(option, text, value.column(), value.type(), value.style(), Optional.of(value));
    }

    /** The place of the column that an option reads. */
    private Optional<Integer> use(String option, String name) {
        List<Integer> matches = matches(name);
        List<Integer> exact = matches.stream()
                .filter(index -> fields.get(index).name().equals(name))
                .toList();
        List<Integer> best = exact.isEmpty() ? matches : exact;
        if (best.size() > 1) {
            throw new InputException(option + ": " + inputName + " has " + best.size() + " columns named '" + name
                    + "'; rename all but one");
        }
        for (int index : best) {
            TextColumns.refusal(fields.get(index)).ifPresent(fault -> {
                throw new InputException(option + ": the column '" + name + "' " + fault);
            });
            TextColumns.doubt(fields.get(index)).ifPresent(warnings::add);
        }
        return best.stream().findFirst();
    }

    private List<Integer> matches(String name) {
        String wanted = Words.normal(name).strip();
        return IntStream.range(0, fields.size())
                .filter(index -> Words.normal(fields.get(index).name()).strip().equalsIgnoreCase(wanted))
                .boxed()
                .toList();
    }

    private Source evaluate(String option, String text, String sql) {
        Function<String, Optional<Operand>> operands = name -> use(option, name)
                .map(index -> source(option, fields.get(index).name(), index))
                .or(() -> Optional.ofNullable(defined.get(name)).map(source -> source.named(name)))
                .map(Source::operand);
        try {
            Expression expression = Expression.of(option, sql, bench, operands);
            expression.warnings().forEach(warning -> warnings.add(option + ": " + warning));
            return source(option, text, expression);
        } catch (Expression.UnknownColumn unknown) {
            throw noColumn(option, String.valueOf(unknown.getMessage()), unknown);
        } catch (InputException mistake) {
            if (String.valueOf(mistake.getMessage()).startsWith(option + ": ")) {
                throw mistake;
            }
            boolean likeName = text.matches("[\\p{L}\\p{N}_ ]+")
                    && Stream.of(StringUtils.split(text)).noneMatch(this::has);
            throw likeName
                    ? noColumn(option, text, mistake)
                    : new InputException(
                            option + ": '" + StringUtils.abbreviate(text, 200)
                                    + "' is neither a column nor a valid expression: " + mistake.getMessage(),
                            mistake);
        }
    }

    private InputException noColumn(String option, String name, Exception cause) {
        return new InputException(
                option + ": " + inputName + " has no column '" + name + "'; " + suggestion(name), cause);
    }

    private String suggestion(String name) {
        return Words.suggest(name, originals().stream().map(Source::text).toList());
    }
}
