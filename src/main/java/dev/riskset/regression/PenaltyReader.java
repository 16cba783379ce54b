package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.penalty.Penalty;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Penalty} from the options of {@link HasPenalty}. */
@Internal
public final class PenaltyReader {
    private PenaltyReader() {}

    /** Refuses options that would be ignored. {@code excluded} are those of the model that do not go with a penalty. */
    public static void check(Stage<?> stage, Option<?>... excluded) {
        if (!stage.has(HasPenalty.PENALTY)) {
            stage.refuse(
                    "without penalty", HasPenalty.L1_RATIO, HasPenalty.LAMBDA, HasPenalty.FOLD, HasPenalty.LAMBDA_RULE);
            return;
        }
        stage.refuse("with penalty", HasInference.SELECTION, HasInference.CLUSTER, HasContrasts.CONTRASTS);
        stage.refuse("with penalty", excluded);
        if (stage.value(HasPenalty.PENALTY) != HasPenalty.Shrinkage.ELASTIC_NET) {
            stage.refuse("unless penalty is elastic-net", HasPenalty.L1_RATIO);
        }
        if (!stage.has(HasPenalty.FOLD)) {
            stage.refuse("without fold", HasPenalty.LAMBDA_RULE);
        }
    }

    /** Refuses a penalty if some setting, described as in {@code ties: exact}, holds. */
    public static void refuseIf(Stage<?> stage, boolean holds, String setting) {
        InputException.check(
                !holds || !stage.has(HasPenalty.PENALTY),
                "penalty cannot be used with " + setting + "; leave one of them out");
    }

    /** Null without a penalty. Asks the cohort for the column of the folds. */
    public static @Nullable Penalty read(Cohort cohort, ModelSpec spec) {
        Stage<?> stage = cohort.stage();
        if (!stage.has(HasPenalty.PENALTY)) {
            return null;
        }
        int entries = spec.formula().entries().size();
        InputException.check(entries > 0, "penalty needs covariates to shrink");
        InputException.check(
                spec.selection().keep().size() < entries,
                "keep lists all covariates, so penalty has none to shrink; keep fewer");
        double alpha =
                switch (stage.value(HasPenalty.PENALTY)) {
                    case RIDGE -> 0;
                    case LASSO -> 1;
                    case ELASTIC_NET -> stage.value(HasPenalty.L1_RATIO);
                };
        double[] lambdas = Arrays.stream(stage.find(HasPenalty.LAMBDA).orElse(new double[0]))
                .distinct()
                .sorted()
                .toArray();
        ArrayUtils.reverse(lambdas);
        return new Penalty(
                alpha,
                lambdas,
                spec.selection().keep(),
                stage.has(HasPenalty.FOLD)
                        ? cohort.requiredLevels(HasPenalty.FOLD).slot()
                        : Block.ABSENT,
                stage.value(HasPenalty.LAMBDA_RULE).equals("1se"));
    }
}
