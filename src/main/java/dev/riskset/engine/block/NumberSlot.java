package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Words;
import dev.riskset.engine.text.Domain;
import java.util.List;

/** Makes a block's numeric column from a field, and checks its values. */
@Internal
public record NumberSlot(int field, Domain domain) implements Slot {
    @Override
    public double[] read(List<Field> fields, Object[] cells, Rejections rejections) {
        Field source = fields.get(field);
        if (!(cells[field] instanceof String[] texts)) {
            return (double[]) cells[field];
        }
        double[] numbers = new double[texts.length];
        for (int i = 0; i < texts.length; i++) {
            String text = texts[i];
            numbers[i] = text == null ? Double.NaN : source.style().parse(text, domain);
            if (Double.isNaN(numbers[i]) && !source.style().isMissing(text)) {
                rejections.reject(i, source.unreadable(domain, text), () -> "'" + text + "'");
            }
        }
        return numbers;
    }

    @Override
    public void check(List<Field> fields, double[] numbers, Rejections rejections) {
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
                rejections.reject(i, source.outside(domain), () -> Words.number(x));
            } else if (source.required()) {
                rejections.reject(i, missing, () -> "");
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
}
