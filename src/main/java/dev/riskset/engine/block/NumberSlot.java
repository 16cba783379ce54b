package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import java.util.List;

/** Makes a block's numeric column from a field, and checks its values. */
@Internal
public record NumberSlot(int field, Domain domain) implements Slot {
    @Override
    public double[] read(List<Field> fields, Object[] cells, Verdicts verdicts) {
        Field source = fields.get(field);
        if (!(cells[field] instanceof String[] texts)) {
            return (double[]) cells[field];
        }
        double[] numbers = new double[texts.length];
        for (int i = 0; i < texts.length; i++) {
            String text = texts[i];
            numbers[i] = text == null ? Double.NaN : source.style().parse(text, domain);
            if (Double.isNaN(numbers[i]) && !source.style().isMissing(text)) {
                verdicts.reject(i, unreadable(source, text.strip()), () -> "'" + text + "'");
            }
        }
        return numbers;
    }

    @Override
    public void check(List<Field> fields, double[] numbers, Verdicts verdicts) {
        if (domain == Domain.FINITE && Double.isFinite(sum(numbers))) {
            return;
        }
        Field source = fields.get(field);
        double min = domain.min;
        double max = domain.max;
        boolean flag = domain == Domain.FLAG;
        Reason missing = source.missing();
        for (int i = 0; i < numbers.length; i++) {
            double x = numbers[i];
            // The product is 0 for both values of a flag, so no branch has to guess between them.
            if (flag ? x * (1 - x) == 0 : x >= min && x <= max) {
                continue;
            }
            if (!Double.isNaN(x)) {
                verdicts.reject(i, outside(source), () -> Words.number(x));
            } else if (source.required()) {
                verdicts.reject(i, missing, () -> "");
            }
        }
    }

    /** Finite only if all are. Four running sums without a branch are several times as fast as a test of each. */
    private static double sum(double[] x) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < x.length; i += 4) {
            a += x[i];
            b += x[i + 1];
            c += x[i + 2];
            d += x[i + 3];
        }
        for (; i < x.length; i++) {
            a += x[i];
        }
        return a + b + c + d;
    }

    private Reason outside(Field source) {
        String text = domain.fault + " in " + source.describe();
        return switch (domain) {
            case FLAG ->
                Reason.refused(
                        text, "say which value counts, as in " + source.option() + ": \"" + source.text() + " = {}\"");
            case UNSUPPRESSED ->
                Reason.refused(domain.fault, "make the input again without min-count, and suppress only the last step");
            default -> Reason.impossible(text);
        };
    }

    private Reason unreadable(Field source, String text) {
        Spelling spelling = source.style().spelling();
        if (spelling.dates().leavesOpen(text) && (domain.isDate() || domain == Domain.YEAR)) {
            return Reason.refused(
                    "a date whose order or century is not certain in " + source.describe(),
                    "set date-format, such as dd/MM/yyyy or MM/dd/yy");
        }
        if (!domain.isDate() && TextStyle.looksNumeric(text)) {
            boolean known = Notation.shownBy(text) != Notation.UNDECIDED;
            return new Reason(
                    known ? Reason.Severity.IMPOSSIBLE : Reason.Severity.REFUSED,
                    (known
                                    ? "a decimal mark unlike the rest in "
                                    : "a mark that could be for decimals or thousands in ")
                            + source.describe(),
                    "set decimal to point or comma, and use that throughout");
        }
        return switch (domain) {
            case FLAG -> outside(source);
            case DATE, PARTIAL_DATE -> Reason.impossible("a value that is not a date in " + source.describe());
            default ->
                new Reason(
                        Reason.Severity.IMPOSSIBLE,
                        "text where a number is needed in " + source.describe(),
                        "correct the data (or, if they are labels, declare the column categorical or of type text)");
        };
    }
}
