package dev.riskset.curves;

import dev.riskset.curves.rank.ComparisonSums;
import dev.riskset.curves.rank.RankTest;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.HasFollowUp;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.numeric.Alternative;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The options of {@link Compare}, checked against one another.
 *
 * @param tests the log-rank test, for the expected events, and then those asked for
 */
record ComparePlan(
        List<RankTest> tests,
        Alternative side,
        double continuity,
        boolean trend,
        Optional<Adjustment> pairwise,
        boolean exact,
        boolean robust) {
    private static final int MOST_GROUPS = 1000;
    private static final int MOST_PAIRED_GROUPS = 100;
    /** A robust test holds a number per row and group. */
    private static final int MOST_ROBUST_GROUPS = 50;

    static ComparePlan of(Stage<?> stage) {
        ComparePlan plan = new ComparePlan(
                Stream.concat(
                                Stream.of(RankTest.LOGRANK),
                                stage.value(Compare.TESTS).stream().distinct().map(RankTest::named))
                        .toList(),
                stage.value(Compare.ALTERNATIVE),
                stage.value(Compare.CONTINUITY),
                stage.value(Compare.TREND),
                stage.find(Compare.PAIRWISE),
                stage.value(Compare.EXACT),
                stage.has(Compare.CLUSTER) || Weighting.declaresSampling(stage));
        boolean stratified = !stage.value(Compare.STRATA).isEmpty();
        plan.refuse(
                stage.has(HasFollowUp.ENTRY),
                "with entry",
                form -> form.scoresRows() || form == RankTest.Form.MANTEL_HAENSZEL);
        plan.refuse(stratified, "with strata", form -> form == RankTest.Form.RMST || form == RankTest.Form.COX_F);
        plan.refuse(
                stratified && plan.pairwise.isPresent(),
                "with both strata and pairwise",
                form -> form == RankTest.Form.KRUSKAL_WALLIS);
        plan.refuse(
                stage.has(HasLifeTableIntervals.DEATHS),
                "with deaths, as only mantel-haenszel takes counts",
                form -> form != RankTest.Form.MANTEL_HAENSZEL);
        InputException.check(!(stratified && plan.exact), "exact cannot be used with strata; leave one of them out");
        if (plan.robust) {
            plan.checkRobust(stage);
        }
        if (!plan.has(RankTest.Form.MANTEL_HAENSZEL)) {
            stage.refuse("without the test mantel-haenszel", HasLifeTableIntervals.BREAKS, HasLifeTableIntervals.WIDTH);
        }
        if (!plan.has(RankTest.Form.RMST)) {
            stage.refuse("without the test rmst", Compare.RMST_HORIZON);
        }
        return plan;
    }

    /**
     * Only the weighted tests have score residuals. Prentice's weight uses n + 1, so it changes with the scale of the
     * rows' weights.
     */
    private void checkRobust(Stage<?> stage) {
        String context = stage.has(Compare.CLUSTER) ? "with cluster" : "with weight-type: sampling";
        refuse(true, context, form -> form != RankTest.Form.WEIGHTED);
        InputException.check(
                !stage.has(HasRows.WEIGHT)
                        || tests.stream().noneMatch(test -> test.name().equals("peto-prentice")),
                "tests: peto-prentice depends on the scale of weight, so cannot be used " + context
                        + "; choose fleming-harrington(1,0)");
        stage.refuse(context, Compare.CONTINUITY);
    }

    /** The indices in {@code tests} of those that the user asked for. */
    IntStream asked() {
        return IntStream.range(1, tests.size());
    }

    boolean has(RankTest.Form form) {
        return asked().anyMatch(t -> tests.get(t).form() == form);
    }

    /** Whether some p-value comes from going through all reassignments. */
    boolean permutes() {
        return exact && asked().anyMatch(t -> tests.get(t).form().permutes());
    }

    void checkLevels(Source group, int levels) {
        InputException.check(
                levels > 1,
                group.describe() + " has a single level, so there is nothing to compare; check it, and where");
        int most = robust ? MOST_ROBUST_GROUPS : pairwise.isPresent() ? MOST_PAIRED_GROUPS : MOST_GROUPS;
        InputException.check(
                levels <= most,
                group.describe() + " has " + Words.count(levels, "level") + ", more than the " + most
                        + " that can be compared" + (robust ? " robustly" : pairwise.isPresent() ? " pairwise" : "")
                        + "; join levels, or use a regression");
    }

    /** Refuses the tests and options that a {@code by} group's data do not allow. */
    void check(ComparisonSums comparison) {
        int groups = comparison.present().length;
        InputException.check(
                groups <= 2 || side == Alternative.TWO_SIDED || trend,
                "alternative needs two groups or trend, but group has " + groups + " levels");
        refuse(groups > 2, "with over two levels of group", form -> form == RankTest.Form.COX_F);
        refuse(
                comparison.overall().censorsBeforeLastEvent(),
                "with a censoring before the last event",
                form -> form == RankTest.Form.COX_F);
        refuse(
                comparison.overall().hasCensoring(),
                "with censoring (gehan-mantel allows it)",
                form -> form == RankTest.Form.KRUSKAL_WALLIS);
    }

    private void refuse(boolean applies, String context, Predicate<RankTest.Form> unfit) {
        List<String> names = asked().mapToObj(tests::get)
                .filter(test -> unfit.test(test.form()))
                .map(RankTest::name)
                .toList();
        InputException.check(
                !applies || names.isEmpty(),
                "tests: " + String.join(", ", names) + " cannot be used " + context + "; choose another test");
    }
}
