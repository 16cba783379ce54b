package dev.riskset.curves.rank;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Digamma;

/**
 * A test of equal survival, defined by its weight or its scores. At a time t, n are at risk and d have the event. S, H
 * and D are the {@link Pooled} survival, cumulative hazard and count of events, up to and including t.
 *
 * <p>The weights w of the weighted tests:
 *
 * <ul>
 *   <li>{@code logrank} and {@code cox-mantel}: 1, Lee &amp; Wang §5.1.2.
 *   <li>{@code gehan-breslow}: n, Gehan (1965) and Breslow (1970).
 *   <li>{@code tarone-ware}: √n, Tarone and Ware (1977).
 *   <li>{@code peto-prentice}: Π(1 − d/(n + 1)) up to and including t, Prentice (1978).
 *   <li>{@code fleming-harrington(p,q)}: S(t−)^p·(1 − S(t−))^q, Fleming and Harrington (1991). With q = 0, p is
 *     {@code rho} in R's {@code survdiff}.
 * </ul>
 *
 * <p>The scores of an event and of a censoring in the score tests:
 *
 * <ul>
 *   <li>{@code logrank-scores}: 1 − H and −H, Lee &amp; Wang §5.1.3.
 *   <li>{@code peto-peto}: S(t) + S(t−) − 1 and S(t) − 1, Lee &amp; Wang §5.1.4.
 *   <li>{@code gehan-mantel}: n − D and −D, Lee &amp; Wang §5.1.1.
 *   <li>{@code kruskal-wallis}: Gehan's scores without censoring, which give Lee &amp; Wang (5.3.5). R's
 *     {@code kruskal.test} checks it.
 * </ul>
 *
 * <p>The other tests are in {@link MantelHaenszel} and {@link RankResult}.
 *
 * @param name as the user typed it
 * @param event a weighted test's weight at a time, or a score test's score of an event
 * @param censored a score test's score of a censoring
 */
@Internal
public record RankTest(String name, Form form, Fn<Pooled.Step, Double> event, Fn<Pooled.Step, Double> censored)
        implements Serializable {
    /** How a test's statistic is computed. */
    public enum Form {
        WEIGHTED,
        SCORES,
        KRUSKAL_WALLIS,
        COX_F,
        MANTEL_HAENSZEL,
        LOGRANK_APPROX,
        RMST;

        /** Whether it has an exact p-value, from reassigning its scores to the groups. */
        public boolean permutes() {
            return this == SCORES || this == KRUSKAL_WALLIS;
        }

        /** Whether it gives each row a score. */
        public boolean scoresRows() {
            return permutes() || this == COX_F;
        }

        /** Whether it has a vector U with a covariance. */
        public boolean hasCovariance() {
            return this == WEIGHTED || this == MANTEL_HAENSZEL || permutes();
        }
    }

    public static final RankTest LOGRANK = weighted("logrank", step -> 1.0);

    private static final Pattern FLEMING_HARRINGTON =
            Pattern.compile("fleming-harrington\\(\\s*(\\d*\\.?\\d+)\\s*,\\s*(\\d*\\.?\\d+)\\s*\\)");

    private static final List<RankTest> KNOWN = List.of(
            LOGRANK,
            weighted("cox-mantel", step -> 1.0),
            weighted("gehan-breslow", step -> step.n()),
            weighted("tarone-ware", step -> Math.sqrt(step.n())),
            weighted("peto-prentice", step -> step.after().modifiedSurvival()),
            new RankTest(
                    "logrank-scores",
                    Form.SCORES,
                    step -> 1 - step.after().cumhaz(),
                    step -> -step.after().cumhaz()),
            new RankTest(
                    "peto-peto",
                    Form.SCORES,
                    step -> step.after().survival() + step.before().survival() - 1,
                    step -> step.after().survival() - 1),
            gehan("gehan-mantel", Form.SCORES),
            gehan("kruskal-wallis", Form.KRUSKAL_WALLIS),
            new RankTest("cox-f", Form.COX_F, step -> exponentialScore(step.size(), step.n(), step.d()), step -> 0.0),
            other("mantel-haenszel", Form.MANTEL_HAENSZEL),
            other("logrank-approx", Form.LOGRANK_APPROX),
            other("rmst", Form.RMST));

    public static RankTest named(String name) {
        Matcher powers = FLEMING_HARRINGTON.matcher(name);
        if (powers.matches()) {
            double p = Double.parseDouble(powers.group(1));
            double q = Double.parseDouble(powers.group(2));
            return weighted(
                    name,
                    step -> Math.pow(step.before().survival(), p)
                            * Math.pow(1 - step.before().survival(), q));
        }
        List<String> names = Stream.concat(KNOWN.stream().map(RankTest::name), Stream.of("fleming-harrington(1,0)"))
                .toList();
        return KNOWN.stream()
                .filter(test -> test.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("tests: '" + name + "' is not known; "
                        + (name.startsWith("fleming")
                                ? "give two powers, and in a YAML list quote it: \"fleming-harrington(1,0)\""
                                : Words.suggest(name, names))));
    }

    /**
     * The score of an event in Cox's F test. In a unit exponential sample of N = {@code size}, the expected order
     * statistic at which n are left is 1/N + … + 1/n: Lee &amp; Wang (5.1.12). The d tied events share the mean of
     * theirs.
     */
    static double exponentialScore(double size, double n, double d) {
        double earlier = Digamma.value(size + 1) - Digamma.value(n + 1);
        // The difference of two digammas would lose the single term.
        double own = d <= 1 ? 1 / n : 1 - (n - d) * (Digamma.value(n + 1) - Digamma.value(n - d + 1)) / d;
        return earlier + own;
    }

    private static RankTest weighted(String name, Fn<Pooled.Step, Double> weight) {
        return new RankTest(name, Form.WEIGHTED, weight, step -> 0.0);
    }

    private static RankTest gehan(String name, Form form) {
        return new RankTest(
                name,
                form,
                step -> step.n() - step.after().events(),
                step -> -step.after().events());
    }

    private static RankTest other(String name, Form form) {
        return new RankTest(name, form, step -> 0.0, step -> 0.0);
    }
}
