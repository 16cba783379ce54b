package dev.riskset.regression;

import static dev.riskset.testing.Tables.assertTable;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.parametric.Parametric;
import dev.riskset.testing.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Linear hypotheses about the coefficients of a Weibull model. */
class ContrastTest {
    private static Parametric model(String... contrasts) {
        return new Parametric()
                .setTimeCol("time")
                .setEventCol("event")
                .setCovariates("x", "arm")
                .setContrasts(contrasts);
    }

    // R: f <- survreg(Surv(time, event) ~ x + arm, d); w <- rbind(c(0, 2, -1 / 4, 0), c(0, 0, 3, 0))
    //    gap <- drop(w[, 1:3] %*% coef(f)) - c(-1, 0.5); v <- w %*% vcov(f) %*% t(w); df <- c(1, 1, 2)
    //    s <- c(gap^2 / diag(v), sum(gap * solve(v, gap)))
    //    cbind(c(gap, NA), c(sqrt(diag(v)), NA), s, df, 1 - pchisq(s, df))
    @Test
    void equationsAreTestedSinglyAndJointly() {
        assertTable(
                1e-7,
                model("[x] * 2 - 1/4 [arm=b] = -1", "3 * [arm=b] - 0.5")
                        .fit(Samples.trial())
                        .table("contrasts"),
                """
                contrast  estimate            std_error          statistic          df  p_value
                1         -0.290184892029155  0.290616414342555  0.997032501133651  1   0.318029622700239
                2         -0.941317230255882  0.74696608868299   1.58807220575052   1   0.207601778182884
                all       NA                  NA                 3.10004713532479   2   0.212242971697096
                """);
    }

    @Test
    void whatIsNotALinearEquationInTermsIsRefused() {
        for (String equation : List.of("x = 0", "[x] = 0 = 1", "[x] [arm=b]", "1 = 2", "[x = 0")) {
            assertThatThrownBy(() -> model(equation).fit(Samples.trial()))
                    .hasMessageContainingAll("contrasts", "cannot read '" + equation + "'");
        }
    }
}
