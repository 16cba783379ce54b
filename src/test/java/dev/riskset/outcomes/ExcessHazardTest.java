package dev.riskset.outcomes;

import static dev.riskset.testing.Tables.assertRow;

import dev.riskset.testing.Sparks;
import org.junit.jupiter.api.Test;

/** Poisson regression with expected deaths. */
class ExcessHazardTest {
    private static final double Z90 = 1.64485362695147; // qnorm(0.95)

    /**
     * The rows of a group are alike but for their deaths, so its fitted deaths are its total D. With E expected in T years, its
     * excess rate is (D − E) / T, whose log has the variance D / (D − E)².
     */
    @Test
    void twoGroupsByHand() {
        int[] deaths = {8, 12, 21, 29};
        OutcomeModel fit = new Poisson()
                .setEventsCol("deaths")
                .setExposureCol("years")
                .setExpectedCol("background")
                .setCovariates("x")
                .setConfLevel(0.9)
                .fit(Sparks.frame("x int, deaths int, years double, background double", 4, i ->
                        new Object[] {i / 2, deaths[i], i < 2 ? 100 : 80, i < 2 ? 4 : 5}));
        double ratio = (40 / 160.0) / (12 / 200.0);
        double error = Math.sqrt(20 / 144.0 + 50 / 1600.0);
        assertRow(
                1e-8,
                fit.coefficients().where("term = 'x'"),
                "ratio std_error ratio_conf_low",
                ratio,
                error,
                ratio * Math.exp(-Z90 * error));
        assertRow(
                1e-8,
                fit.transform(Sparks.frame("x int", 1)),
                "rate conf_high",
                0.25,
                0.25 * Math.exp(Z90 * Math.sqrt(50) / 40));
        assertRow(1e-8, fit.goodnessOfFit().where("test = 'pearson'"), "statistic df", 2 * 4 / 10.0 + 2 * 16 / 25.0, 2);
    }
}
