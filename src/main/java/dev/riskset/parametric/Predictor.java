package dev.riskset.parametric;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Factor;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Scoring;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Stage;
import dev.riskset.regression.Design;
import dev.riskset.regression.Formula;
import dev.riskset.regression.TermRows;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Scores new rows with each group's model. */
record Predictor(Formula formula, SortedMap<Key, GroupModel> models) {
    /** What is made of one row. */
    interface Reading extends Fn<Profile, List<Object[]>> {}

    /** {@code strict} refuses a group or level that the fit has not seen; otherwise such a row gets empty results. */
    Scoring.Scorer scorer(Layout layout, Stage<?> stage, boolean strict, Reading reading) {
        Formula scored = formula.in(layout, stage);
        int by = layout.factor(stage, HasRows.BY).slot();
        int strata = layout.factor(stage, HasModelOptions.STRATA).slot();
        Map<Key, GroupModel> known = models;
        return Scoring.Scorer.byGroup(rows -> rows.factor(by), (key, rows) -> {
            InputException.check(
                    !strict || known.containsKey(key),
                    "predict: no model was fitted for the by group " + key + "; leave its rows out");
            GroupModel model = known.getOrDefault(key, known.values().iterator().next());
            Design design = model.fit().design().over(scored);
            if (strict) {
                design.refuseUnseenLevels(rows);
            }
            double[] offset = known.containsKey(key)
                    ? rows.numbersOr(scored.offset(), 0)
                    : rows.numbersOr(Block.ABSENT, Double.NaN);
            int[] stratum = model.likelihood().strata().of(rows, strata);
            TermRows terms = design.rows(rows);
            Factor levels = rows.factor(strata);
            return IntStream.range(0, rows.size())
                    .mapToObj(i -> {
                        InputException.check(
                                !strict
                                        || stratum[i] >= 0
                                        || levels.at(i).labels().contains(""),
                                "predict: the fit has not seen the strata " + levels.at(i) + "; leave those rows out");
                        return reading.apply(model.profile(
                                terms.get(i), stratum[i] < 0 ? Double.NaN : offset[i], Math.max(0, stratum[i])));
                    })
                    .toList();
        });
    }
}
