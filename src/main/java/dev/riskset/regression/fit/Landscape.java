package dev.riskset.regression.fit;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.Objective;
import dev.riskset.regression.design.Design;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a fit maximised, kept so that it can be maximised again with some coefficients held.
 *
 * @param objectives given the group's rows, makes an objective for each search
 * @param reported the coefficients that users see, at any point
 * @param starts a point without effects, from which a search can start afresh; then any that may lead to other maxima
 * @param bounded the place of a parameter that must not fall below 0, or −1
 * @param passSize about how many numbers the pass of one search carries
 */
@Internal
public record Landscape(
        Fn<Passes, Supplier<Objective>> objectives,
        Fn<double[], Reparameterization> reported,
        List<double[]> starts,
        int bounded,
        long passSize)
        implements Serializable {

    /** Without a bound, and with passes that carry just the information. */
    public Landscape(
            Fn<Passes, Supplier<Objective>> objectives,
            Fn<double[], Reparameterization> reported,
            List<double[]> starts) {
        this(objectives, reported, starts, -1, (long) starts.get(0).length * starts.get(0).length);
    }

    /** For a model of slopes alone. */
    public static Landscape ofSlopes(Design design, int[] free, Fn<Passes, Supplier<Objective>> objectives) {
        return new Landscape(
                objectives,
                point -> Reparameterization.ofSlopes(design, point, free),
                List.of(new double[design.size()]));
    }

    /** The same with a parameter that must not fall below 0. */
    public Landscape boundedAt(int place) {
        return new Landscape(objectives, reported, starts, place, passSize);
    }

    /** The same with passes that carry so many more numbers. */
    public Landscape carrying(long numbers) {
        return new Landscape(objectives, reported, starts, bounded, passSize + numbers);
    }

    /** The same with more starts. */
    public Landscape alsoFrom(List<double[]> more) {
        return new Landscape(
                objectives,
                reported,
                Stream.concat(starts.stream(), more.stream()).toList(),
                bounded,
                passSize);
    }

    /** The point without effects. */
    public double[] home() {
        return starts.get(0);
    }
}
