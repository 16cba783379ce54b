package dev.riskset.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.cox.Recurrent;
import dev.riskset.cox.TieMethod;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.job.Analyses;
import dev.riskset.parametric.ChooseDistribution;
import dev.riskset.parametric.family.Distribution;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** An option with a fixed set of values can be set by text and by its enum. */
class TypedSettersTest {
    @Test
    void everyChoiceHasASetterThatTakesItsEnumAndDoesWhatTheTextDoes() throws ReflectiveOperationException {
        for (Analysis<?> analysis : Analyses.all()) {
            Set<String> set = new HashSet<>();
            for (Method setter : analysis.getClass().getMethods()) {
                if (setter.getName().startsWith("set")
                        && !setter.isBridge()
                        && setter.getParameterCount() == 1
                        && setter.getParameterTypes()[0].isEnum()) {
                    Method byText = analysis.getClass().getMethod(setter.getName(), String.class);
                    for (Object constant : setter.getParameterTypes()[0].getEnumConstants()) {
                        Map<String, String> options = optionsAfter(analysis, setter, constant);
                        assertThat(options)
                                .as("%s(%s)", setter, constant)
                                .isEqualTo(optionsAfter(analysis, byText, Words.label((Enum<?>) constant)));
                        set.addAll(options.keySet());
                    }
                }
            }
            assertThat(set)
                    .as(analysis.about().name())
                    .containsAll(analysis.options().stream()
                            .filter(option -> option.type().placeholder().matches("(?!true\\|).*\\|.*"))
                            .map(Option::name)
                            .toList());
        }
    }

    @Test
    void aConstantThatTheAnalysisLacksIsRefusedAtOnce() {
        assertThatThrownBy(() -> new Recurrent().setTies(TieMethod.EXACT))
                .isInstanceOf(InputException.class)
                .hasMessage("ties: 'exact' is not known; choose from efron, breslow");
    }

    @Test
    void familiesAreListedByTheirEnum() {
        assertThat(new ChooseDistribution()
                        .setDistributions(Distribution.WEIBULL, Distribution.GENERALIZED_GAMMA)
                        .givenOptions())
                .containsExactly(Map.entry("distributions", "weibull, generalized-gamma"));
    }

    /** The options of a new stage after one call; none if that is refused. */
    private static Map<String, String> optionsAfter(Analysis<?> analysis, Method setter, Object value)
            throws ReflectiveOperationException {
        try {
            return ((Analysis<?>)
                            setter.invoke(analysis.getClass().getConstructor().newInstance(), value))
                    .givenOptions();
        } catch (InvocationTargetException refusal) {
            assertThat(refusal).hasCauseInstanceOf(InputException.class);
            return Map.of();
        }
    }
}
