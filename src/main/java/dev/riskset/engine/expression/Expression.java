package dev.riskset.engine.expression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.SparkErrors;
import dev.riskset.engine.Words;
import dev.riskset.engine.text.TextStyle;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;

/**
 * A user's expression, as a column on the {@link Workbench}.
 *
 * @param column its name there
 * @param style how its text is spelt, if it passes on cells that are codes or dates such as 20200331
 * @param findings each as the SQL of an example, which is null in the rows that it is not about
 * @param undefined the SQL for whether it has no value although its cells are all there, if that can happen
 * @param negates whether it holds a NOT or an inequality, whose writer expects rows with an empty cell to meet it
 * @param formulaColumns those that it adds or multiplies, if it does nothing else
 */
@Internal
public record Expression(
        String column,
        DataType type,
        Optional<TextStyle> style,
        List<Operand> operands,
        List<Finding> findings,
        Optional<String> undefined,
        List<Match> matches,
        List<String> warnings,
        boolean negates,
        List<String> formulaColumns) {
    /** The options that take a date or a year. */
    public static final Set<String> INSTANTS = Set.of("birth", "origin", "entry", "exit", "population-period");

    private static final Pattern UNKNOWN_FUNCTION = Pattern.compile("UNRESOLVED_ROUTINE[^`]*`([^ ]+)`");

    /** Texts that are compared with a column, or with what is computed from one. Each should equal one of its cells. */
    public record Match(String name, String sql, List<String> texts) {
        /** The place of the text that a row equals, in SQL. */
        public String place() {
            return IntStream.range(0, texts.size())
                    .mapToObj(k -> " WHEN " + Readings.quoted(texts.get(k)) + " THEN " + k)
                    .collect(Collectors.joining("", "CASE " + sql, " END"));
        }
    }

    /** A name that is no column's. */
    public static final class UnknownColumn extends RuntimeException {
        UnknownColumn(String name) {
            super(name);
        }
    }

    /** Refuses a text that is no expression, with a message that follows its name. */
    public static Expression of(
            String option, String text, Workbench bench, Function<String, Optional<Operand>> columns) {
        Syntax.Parsed parsed = Syntax.parse(Words.normal(text));
        Node root = parsed.root();
        parsed.name().filter(any -> !parsed.hasAs()).ifPresent(name -> {
            boolean first =
                    root.is(Node.Kind.COLUMN) && columns.apply(root.word()).isEmpty();
            if (first) {
                throw new UnknownColumn(text);
            }
            InputException.check(
                    !root.is(Node.Kind.COLUMN) && columns.apply(name).isEmpty(),
                    "a comma or an operator is missing before " + name + "; to name the expression write AS " + name);
        });
        try {
            return translated(option, root, new Translator(bench, new Readings(bench, option, true), columns));
        } catch (InputException | UnknownColumn mistake) {
            throw mistake;
        } catch (Exception needsNarrowIntegers) {
            return explaining(
                    () -> translated(option, root, new Translator(bench, new Readings(bench, option, false), columns)));
        }
    }

    /** The date of each cell of a column that has times of day, in the zone that counts. */
    public static Expression dateOf(String option, Operand column, Workbench bench) {
        Term date = new Readings(bench, option, true).as(Use.DATE, Term.of(column));
        return new Expression(
                bench.stage(functions.expr(date.sql())),
                date.type(),
                Optional.empty(),
                List.of(column),
                date.findings(),
                Optional.empty(),
                List.of(),
                List.of(),
                false,
                List.of());
    }

    private static Expression translated(String option, Node root, Translator translator) {
        Habits.check(root, option.endsWith("where") || option.equals("event"), translator.warnings::add);
        Leaning leaning = option.endsWith("where") ? Leaning.CONDITION : translator.leaning(root);
        // Such cells stay text, so that the option reads them as it would a column's.
        boolean passedOn = leaning == Leaning.CODE || leaning == Leaning.COMPACT_DATE;
        Term term = translator.read(root, passedOn ? Use.TEXT : leaning == Leaning.CONDITION ? Use.CONDITION : Use.ANY);
        Workbench bench = translator.bench;
        String column = bench.stage(functions.expr(term.sql()));
        boolean partial = root.walk().anyMatch(Expression::mayLackValue);
        return new Expression(
                column,
                bench.typeOf(column),
                Optional.of(bench.plain()
                                .as(leaning == Leaning.CODE ? TextStyle.Kind.CODE : TextStyle.Kind.COMPACT_DATE))
                        .filter(any -> passedOn),
                List.copyOf(translator.operands),
                term.findings(),
                Optional.of(term.cells().stream()
                                .map(cell -> " AND " + cell + " IS NOT NULL")
                                .collect(Collectors.joining("", column + " IS NULL", "")))
                        .filter(any -> partial),
                List.copyOf(translator.matches),
                List.copyOf(translator.warnings),
                root.walk()
                        .anyMatch(node -> !node.is(Node.Kind.IS_NULL)
                                && !node.isLiteral()
                                && node.word().matches("NOT( .*)?|<>|!=")),
                Habits.formulaColumns(root));
    }

    /** Whether it is an operation that some values have no result for. */
    private static boolean mayLackValue(Node node) {
        return node.is(Node.Kind.ARITHMETIC, "/", "%", "DIV")
                ? !node.child(1).is(Node.Kind.NUMBER)
                : node.is(
                        Node.Kind.CALL,
                        "log",
                        "ln",
                        "log10",
                        "log2",
                        "log1p",
                        "sqrt",
                        "pow",
                        "power",
                        "mod",
                        "pmod",
                        "try_divide",
                        "asin",
                        "acos",
                        "acosh",
                        "atanh",
                        "make_date");
    }

    /** Gives what Spark has to say of an expression in plain words. */
    private static Expression explaining(Supplier<Expression> translation) {
        try {
            return translation.get();
        } catch (Exception failure) {
            // AnalysisException is checked, but Scala does not declare it.
            if (!(failure instanceof AnalysisException)) {
                throw failure;
            }
            String said = Words.firstLine(failure);
            Matcher function = UNKNOWN_FUNCTION.matcher(said);
            if (function.find()) {
                String name = function.group(1).replace("`", "");
                throw new InputException(
                        "there is no function " + name + "; " + Habits.remedyForFunction(name), failure);
            }
            throw new InputException(
                    said.contains("MISSING_GROUP_BY")
                            ? "it sums over rows, but must have a value in each; put in the number, or write OVER () after the function"
                            : SparkErrors.plain(failure) + "; check its functions and their arguments",
                    failure);
        }
    }
}
