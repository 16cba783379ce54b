package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.input.Weighting;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;

/** Reads the options {@code firth} and {@code conf-method}, and refuses what does not go with them. */
@Internal
public final class FewEvents {
    private FewEvents() {}

    public static boolean firth(Stage<?> stage) {
        return stage.value(HasFirth.FIRTH);
    }

    static boolean profile(Stage<?> stage) {
        return stage.value(HasConfMethod.CONF_METHOD) == HasConfMethod.ConfMethod.PROFILE;
    }

    /** The refusals that all regressions share. Both options rest on a likelihood, in which rows are independent. */
    static void check(Stage<?> stage) {
        for (Option<?> option : stage.given(HasInference.CLUSTER, HasPenalty.PENALTY)) {
            refuseBothIf(stage, true, option.name());
        }
        refuseBothIf(stage, Weighting.declaresSampling(stage), "weight-type: sampling");
        refuseFirthIf(stage, stage.has(HasInference.SELECTION), "selection");
    }

    /** Refuses both options if some setting, described as in {@code ties: exact}, holds. */
    public static void refuseBothIf(Stage<?> stage, boolean holds, String setting) {
        refuseFirthIf(stage, holds, setting);
        if (holds) {
            refuseProfile(stage, setting, "leave one of them out");
        }
    }

    /** The same for {@code firth} alone. */
    public static void refuseFirthIf(Stage<?> stage, boolean holds, String setting) {
        InputException.check(
                !holds || !firth(stage), "firth cannot be used with " + setting + "; leave one of them out");
    }

    /** Refuses profile limits, for a model that has no likelihood to profile. */
    public static void refuseProfile(Stage<?> stage, String setting, String remedy) {
        InputException.check(!profile(stage), "conf-method: profile cannot be used with " + setting + "; " + remedy);
    }

    /** What ends the warning of an infinite estimate: nothing, unless the analysis offers Firth's correction. */
    static String remedy(Stage<?> stage) {
        return stage.options().contains(HasFirth.FIRTH) ? "; the option firth gives finite estimates" : "";
    }

    /** A sentence for a report's opening after a space, or nothing without Firth's correction. */
    public static String method(Stage<?> stage) {
        return firth(stage) ? " The likelihood has Firth's correction." : "";
    }
}
