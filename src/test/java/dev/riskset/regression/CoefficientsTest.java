package dev.riskset.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.cox.Cox;
import dev.riskset.cox.CoxModel;
import dev.riskset.engine.InputException;
import dev.riskset.outcomes.Multinomial;
import dev.riskset.testing.Samples;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoefficientsTest {
    private static Cox cox(String... covariates) {
        return new Cox().setTimeCol("time").setEventCol("event").setCovariates(covariates);
    }

    // R: fit <- coxph(Surv(time, event) ~ x + arm, d); coef(fit); vcov(fit)
    @Test
    void areThoseOfCoxphAlsoInASavedModel(@TempDir Path folder) throws IOException {
        cox("x", "arm").fit(Samples.trial()).save(folder + "/cox");
        Coefficients estimates = CoxModel.load(folder + "/cox").estimates();
        assertThat(estimates.terms()).containsExactly("x", "arm=b");
        Tables.assertClose(1e-7, estimates.values(), 1.63107311664706, 0.33355941967234);
        Tables.assertClose(1e-7, estimates.covariance()[1], 0.0841392149340606, 0.475287426478907);
        Tables.assertClose(
                1e-7,
                new double[] {estimates.value("x"), estimates.stdError("x")},
                1.63107311914171,
                0.565825810577892);
        assertThatThrownBy(() -> estimates.value("arm=c"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("did you mean 'arm=b'");
        assertThatThrownBy(() -> cox("x").fit(Samples.trial()).estimates("a")).hasMessageContaining("no by groups");
    }

    // R: coxph(Surv(time, event) ~ x, d, subset = arm == "b")
    @Test
    void eachGroupHasItsOwnAndAnAliasedTermHasNone() {
        CoxModel model = cox("x", "2 * x").setByCols("arm").fit(Samples.trial());
        Tables.assertClose(1e-7, model.estimates("b").values(), 1.40789505354561, Double.NaN);
        assertThat(model.estimates("b").stdError("2 * x")).isNaN();
        assertThatThrownBy(model::estimates).hasMessageContaining("one level for each of arm");
        assertThatThrownBy(() -> model.estimates("c")).hasMessageContaining("choose from [a], [b]");
    }

    /** Without covariates, each is the log of its level's count over the reference's, with the variance 1/n + 1/n₀. */
    @Test
    void aMultinomialTermNamesItsLevel() {
        Coefficients estimates = new Multinomial()
                .setOutcomeCol("y")
                .setWeightCol("n")
                .fit(Sparks.frame("y string, n int", "a", 2, "b", 4, "c", 8))
                .estimates();
        assertThat(estimates.terms()).containsExactly("(intercept)[b]", "(intercept)[c]");
        Tables.assertClose(1e-7, estimates.values(), Math.log(2), Math.log(4));
        Tables.assertClose(1e-6, estimates.covariance()[1], 1.0 / 2, 1.0 / 8 + 1.0 / 2);
    }
}
