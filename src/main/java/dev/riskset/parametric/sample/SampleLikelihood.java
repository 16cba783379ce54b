package dev.riskset.parametric.sample;

import dev.riskset.Internal;
import dev.riskset.engine.block.Key;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Jet;
import dev.riskset.parametric.fit.GroupModel;
import dev.riskset.regression.fit.ModelSpec;
import dev.riskset.regression.sums.LikelihoodPass;
import java.util.List;
import java.util.stream.IntStream;

/** The likelihood of a sample without covariates, as a function of its family's own parameters. */
@Internal
public record SampleLikelihood(GroupModel model, ModelSpec spec, long rows) {
    /** The derivatives are in the variables of {@code parameters}. One pass. */
    Jet at(Passes passes, Jet[] parameters) {
        Jet[] c = model.family().coefficients(parameters);
        return Jet.of(pass().evaluate(passes, Jet.values(c)), c);
    }

    /** The same for the rows of each level of a factor, each with its own parameters. One pass. */
    public List<Jet> at(Passes passes, int slot, List<Key> levels, List<Jet[]> parameters) {
        List<Jet[]> c = parameters.stream().map(model.family()::coefficients).toList();
        List<Evaluation> parts = pass().evaluate(
                        passes, slot, levels, c.stream().map(Jet::values).toList());
        return IntStream.range(0, c.size())
                .mapToObj(g -> Jet.of(parts.get(g), c.get(g)))
                .toList();
    }

    private LikelihoodPass pass() {
        return new LikelihoodPass(model.fit().design(), model.likelihood(), spec.weight(), spec.kernel(), rows);
    }
}
