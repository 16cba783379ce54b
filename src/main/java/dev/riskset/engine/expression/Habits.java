package dev.riskset.engine.expression;

import dev.riskset.engine.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What users of R and Stata write, and SQL would refuse or, worse, take for something else. */
final class Habits {
    private static final String CATEGORICAL = "list the column itself, and name it in categorical too";
    private static final String IN = "write x IN (1, 2)";
    private static final String SPLINE = "write spline(x, 4) in covariates, for a restricted cubic spline with 4 knots";
    private static final String POLYNOMIAL = "list terms such as power(x, 2), or " + SPLINE;
    private static final String ALONE =
            "a spline stands by itself in covariates or in an interaction, without AS and outside any expression";

    private static final Map<String, String> FUNCTIONS = remedies(
            "factor as.factor ordered relevel", CATEGORICAL,
            "ns rcs bs pspline s", SPLINE,
            "poly", POLYNOMIAL,
            "spline", ALONE,
            "i", "write the expression without it, and power(x, 2) for x^2",
            "strata strat", "name the column in the option strata",
            "offset", "name the column in the option offset",
            "cluster", "name the column in the option cluster",
            "frailty", "name the column in the option frailty",
            "surv", "name the columns in the options time and event",
            "ifelse if_else cond", "write if(condition, yes, no)",
            "is.na missing mi", "write x IS NULL",
            "pmin", "write least(a, b)",
            "pmax", "write greatest(a, b)",
            "as.numeric as.integer as.double as.date real", "leave it out, since each use reads a column as it needs",
            "c inlist", IN,
            "inrange", "write x BETWEEN low AND high",
            "cut", "write CASE WHEN x < 50 THEN '<50' ELSE '50+' END",
            "difftime", "write later - earlier for the days between dates");

    private Habits() {}

    private static Map<String, String> remedies(String... namesAndRemedy) {
        Map<String, String> remedies = new HashMap<>();
        for (int k = 0; k < namesAndRemedy.length; k += 2) {
            for (String name : StringUtils.split(namesAndRemedy[k])) {
                remedies.put(name, namesAndRemedy[k + 1]);
            }
        }
        return Map.copyOf(remedies);
    }

    /** What to write in place of a function that Spark lacks. */
    static String remedyForFunction(String name) {
        return FUNCTIONS.getOrDefault(
                name.toLowerCase(Locale.ROOT), "check its spelling against Spark SQL's built-in functions");
    }

    static String remedyForSyntax(String text) {
        if (text.contains("**")) {
            return "write power(x, 2) for x**2";
        }
        if (text.contains("&&")) {
            return "write AND for &&";
        }
        if (text.contains("%in%")) {
            return IN;
        }
        return text.contains("~")
                ? "list the covariates with commas between them, without a formula"
                : "put a comma between the items of a list, and backticks around a name with spaces or signs";
    }

    /**
     * Refuses operators that work on bits where a power or a condition was meant.
     *
     * @param mayTestBits whether the option is a condition, in which ^ is only doubtful
     */
    static void check(Node root, boolean mayTestBits, Consumer<String> warn) {
        root.walk().forEach(node -> {
            InputException.check(
                    !(node.is(Node.Kind.ARITHMETIC, "%") && node.text().contains("%in%")), IN);
            if (node.is(Node.Kind.ARITHMETIC, "^")) {
                String doubt = "^ is exclusive or in SQL; for a power write power("
                        + node.child(0).text() + ", " + node.child(1).text() + ")";
                InputException.check(mayTestBits, doubt);
                warn.accept(doubt);
            }
            if (node.is(Node.Kind.COMPARISON)) {
                boolean chained = node.child(0).is(Node.Kind.COMPARISON);
                Stream.concat(node.children().stream(), chained ? node.child(0).children().stream() : Stream.empty())
                        .filter(side -> side.is(Node.Kind.ARITHMETIC, "&", "|", "||"))
                        .filter(side -> chained
                                || !(side.word().equals("||") || side.child(1).isLiteral()))
                        .findFirst()
                        .ifPresent(Habits::refuseBits);
                InputException.check(
                        !(chained && node.is(Node.Kind.COMPARISON, "<", "<=", ">", ">=")),
                        "comparisons cannot be chained; join them with AND, or write x BETWEEN low AND high");
            }
        });
    }

    private static void refuseBits(Node operator) {
        throw new InputException(operator.word() + " does not join conditions in SQL; write "
                + (operator.word().equals("&") ? "AND" : "OR")
                + " in its place, or brackets around it to work on bits");
    }

    /** The columns of a sum or product of bare ones, as a formula of R would list them; else none. */
    static List<String> formulaColumns(Node root) {
        Node top = root.unbracketed();
        boolean bare = top.is(Node.Kind.ARITHMETIC)
                && top.walk()
                        .allMatch(node -> node.is(Node.Kind.COLUMN)
                                || node.is(Node.Kind.BRACKETS)
                                || (node.is(Node.Kind.ARITHMETIC, "+", "*")
                                        && node.children().size() == 2));
        return top.walk()
                .filter(node -> bare && node.is(Node.Kind.COLUMN))
                .map(Node::word)
                .distinct()
                .toList();
    }
}
