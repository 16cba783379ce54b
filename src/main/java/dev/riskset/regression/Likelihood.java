package dev.riskset.regression;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A model in which each row depends on the coefficients only through its linear predictor η. It gives derivatives in η and
 * in its few further parameters; {@link LikelihoodPass} turns them into those in the coefficients.
 */
public interface Likelihood extends Serializable {
    /** The names of the further parameters. */
    List<String> extras();

    /** Fills in a tile's derivatives, for one copy of each row. They start at 0. */
    void evaluate(Tile tile, double[] extras);

    /** A change of η, then of each further parameter, that would alter the model markedly. */
    default double[] units(double[] extras) {
        return DoubleStream.generate(() -> 1).limit(1L + extras.length).toArray();
    }
}
