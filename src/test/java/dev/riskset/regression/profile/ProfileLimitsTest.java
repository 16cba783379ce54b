package dev.riskset.regression.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.riskset.engine.block.Block;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Landscape;
import dev.riskset.regression.fit.Reparameterization;
import dev.riskset.regression.fit.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Log-likelihoods of two parameters whose profiles are known, with z = 2. */
class ProfileLimitsTest {
    private static ProfileLimits limits(
            Function<Jet[], Jet> likelihood, UnaryOperator<Jet[]> shown, int bounded, double[]... further) {
        Objective objective = point -> bounded >= 0 && point[bounded] < 0
                ? Evaluation.outside(2)
                : likelihood.apply(Jet.variables(point)).toEvaluation();
        Landscape landscape = new Landscape(
                        group -> () -> objective,
                        point -> {
                            Jet[] jets = shown.apply(Jet.variables(point));
                            return new Reparameterization(
                                    List.of(Coefficient.of("a"), Coefficient.of("b")),
                                    Jet.values(jets),
                                    Map.of(0, jets[0].gradient()));
                        },
                        List.of(new double[] {0, 0.1}))
                .boundedAt(bounded)
                .alsoFrom(List.of(further));
        int[] free = bounded < 0 ? new int[] {0, 1} : new int[] {0};
        Maximum top = NewtonRaphson.maximize(objective, new double[2], free);
        Fit fit = Fit.of(
                Design.bare(new Formula(List.of(), List.of(), new int[0], Block.ABSENT)),
                top,
                free,
                landscape.reported().apply(top.parameters()),
                Optional::empty,
                List.of());
        ChosenFit chosen = new ChosenFit(
                new Selection.Choice(fit, List.of(), List.of()), 1, 1, any -> new ChosenFit.Null(0, 0), landscape);
        return ProfileLimits.of(chosen, 2, Passes.over(List.of()));
    }

    private static ConfLimits limits(UnaryOperator<Jet> profile) {
        ProfileLimits found = limits(p -> profile.apply(p[0]).plus(bowl(p[1].minus(p[0]))), p -> p, -1);
        assertThat(found.failures()).isEmpty();
        return found.limits().get(0);
    }

    private static Jet bowl(Jet x) {
        return x.times(x).times(-0.5);
    }

    /** The parabola has a dip at 1.2, in which it crosses −2 long before Wald's limit. */
    @Test
    void theNearestCrossingCounts() {
        UnaryOperator<Jet> dipped = a -> bowl(a).minus(bowl(a.plus(-1.2).times(2.5))
                .exp()
                .times(a.times(a).times(a).times(a)));
        double high = limits(dipped).high();
        assertThat(high).isBetween(0.9, 1.2);
        assertThat(dipped.apply(Jet.variables(high)[0]).value()).isCloseTo(-2, within(1e-9));
    }

    @Test
    void aProfileThatLevelsOffHasNoLimit() {
        assertThat(limits(a -> bowl(a).exp().times(1.9))).isEqualTo(ConfLimits.NONE);
        assertThat(limits(a -> bowl(a).exp().times(2.01)).high()).isCloseTo(Math.sqrt(2 * Math.log(201)), within(1e-7));
    }

    /** a + b is normal with the variance 2, and the limits of a function of it are that function's values. */
    @Test
    void aCurvedCoefficientHasTheLimitsOfItsArgument() {
        ConfLimits found = limits(
                        p -> bowl(p[0]).plus(bowl(p[1])),
                        p -> new Jet[] {p[0].plus(p[1]).exp(), p[1]},
                        -1)
                .limits()
                .get(0);
        assertThat(Math.log(found.low())).isCloseTo(-Math.sqrt(8), within(1e-7));
        assertThat(Math.log(found.high())).isCloseTo(Math.sqrt(8), within(1e-7));
    }

    /** b = max(0, a − 1), so the profile is −a²/2 above a = 1, and −a²/2 − (a − 1)²/2 below. The top is at a = ½. */
    @Test
    void aParameterLeavesItsBound() {
        ConfLimits found = limits(p -> bowl(p[0]).plus(bowl(p[1].minus(p[0]).plus(1))), p -> p, 1)
                .limits()
                .get(0);
        assertThat(found.low()).isCloseTo(0.5 - Math.sqrt(2), within(1e-8));
        assertThat(found.high()).isCloseTo(Math.sqrt(4.5), within(1e-8));
    }

    /** A second hill, lower by 1, lies at a = 1 and b = 20. */
    @Test
    void aLesserMaximumWidensTheLimits() {
        Function<Jet[], Jet> hills = p -> p[1].value() < 10
                ? bowl(p[0]).plus(bowl(p[1]))
                : bowl(p[0].plus(-1)).plus(bowl(p[1].plus(-20))).plus(-1);
        ConfLimits found =
                limits(hills, p -> p, -1, new double[] {1, 20}).limits().get(0);
        assertThat(found.low()).isCloseTo(-2, within(1e-8));
        assertThat(found.high()).isCloseTo(1 + Math.sqrt(2), within(1e-8));
    }
}
